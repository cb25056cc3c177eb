<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither this town nor its archive exists. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink" audience="external">
  <eadheader>
    <eadid mainagencycode="DE-Lif9" url="https://stadtarchiv-lindenfurt.example.org/">lif-z1</eadid>
    <filedesc>
      <titlestmt><titleproper>Lindenfurter Anzeiger</titleproper></titlestmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2026-11-02">2. November 2026</date></creation>
    </profiledesc>
  </eadheader>
  <archdesc level="collection" type="Findbuch">
    <did>
      <unitid>Z 1</unitid>
      <repository label="Hessen">
        <corpname role="Kommunale Archive" id="DE-Lif9">Stadtarchiv Lindenfurt</corpname>
        <address>
          <addressline>Marktplatz 3, 00000 Lindenfurt</addressline>
          <addressline>archiv@lindenfurt.example.org</addressline>
        </address>
        <extref xlink:role="url_archive" xlink:href="https://stadtarchiv-lindenfurt.example.org/">Stadtarchiv Lindenfurt</extref>
      </repository>
    </did>
    <userestrict type="dao">
      <p><extref xlink:href="https://creativecommons.org/publicdomain/mark/1.0/">Public Domain Mark 1.0</extref></p>
    </userestrict>
    <otherfindaid>
      <extref xlink:role="url_findbuch" xlink:href="https://stadtarchiv-lindenfurt.example.org/bestand/lif-z1">Findbuch</extref>
    </otherfindaid>
    <dsc>
      <c level="collection" id="lif-z1">
        <did>
          <unitid>Z 1</unitid>
          <unittitle>Lindenfurter Anzeiger</unittitle>
          <physdesc>
            <genreform normal="Drucksachen">Zeitung</genreform>
            <extent>2 Jahrgänge</extent>
          </physdesc>
          <langmaterial><language langcode="ger" scriptcode="Latf">Deutsch</language></langmaterial>
        </did>
        <c level="series" id="lif-z1-j12">
          <did>
            <unittitle>Jahrgang 1913</unittitle>
            <unitid type="Jahrgang">12. Jahrgang</unitid>
          </did>
          <c level="file" id="lif-z1-1913-11-29">
            <did>
              <unitid>Z 1/1913-11-29</unitid>
              <unittitle>Lindenfurter Anzeiger vom 29. November 1913</unittitle>
              <unitdate normal="1913-11-29">29. November 1913</unitdate>
              <unitid type="Nummer">Nr. 48</unitid>
            </did>
            <daogrp>
              <daodesc><list><item><name>1</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1913-11-29_1.jpg"/>
            </daogrp>
            <daogrp>
              <daodesc><list><item><name>2</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1913-11-29_2.jpg"/>
            </daogrp>
          </c>
          <c level="file" id="lif-z1-1913-12-06">
            <did>
              <unitid>Z 1/1913-12-06</unitid>
              <unittitle>Lindenfurter Anzeiger vom 6. Dezember 1913</unittitle>
              <unitdate normal="1913-12-06">6. Dezember 1913</unitdate>
              <unitid type="Nummer">Nr. 49</unitid>
            </did>
            <daogrp>
              <daodesc><list><item><name>1</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1913-12-06_1.jpg"/>
            </daogrp>
            <daogrp>
              <daodesc><list><item><name>2</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1913-12-06_2.jpg"/>
            </daogrp>
          </c>
        </c>
        <c level="series" id="lif-z1-j13">
          <did>
            <unittitle>Jahrgang 1914</unittitle>
            <unitid type="Jahrgang">13. Jahrgang</unitid>
          </did>
          <c level="file" id="lif-z1-1914-08-01a">
            <did>
              <unitid>Z 1/1914-08-01a</unitid>
              <unittitle>Morgenausgabe</unittitle>
              <unitdate normal="1914-08-01">1. August 1914</unitdate>
              <unitid type="Nummer">Nr. 31</unitid>
            </did>
            <daogrp>
              <daodesc><list><item><name>1</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1914-08-01a_1.jpg"/>
            </daogrp>
            <daogrp>
              <daodesc><list><item><name>2</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1914-08-01a_2.jpg"/>
            </daogrp>
          </c>
          <c level="file" id="lif-z1-1914-08-01b">
            <did>
              <unitid>Z 1/1914-08-01b</unitid>
              <unittitle>Extrablatt</unittitle>
              <unitdate normal="1914-08-01">1. August 1914</unitdate>
              <unitid type="Nummer">Nr. 31a</unitid>
            </did>
            <daogrp>
              <daodesc><list><item><name>1</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1914-08-01b_1.jpg"/>
            </daogrp>
            <daogrp>
              <daodesc><list><item><name>2</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="zeitung/Z_1_1914-08-01b_2.jpg"/>
            </daogrp>
          </c>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
