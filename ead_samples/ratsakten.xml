<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither this town nor its archive exists. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink" audience="external">
  <eadheader>
    <eadid mainagencycode="DE-Lif9" url="https://stadtarchiv-lindenfurt.example.org/">lif-a1</eadid>
    <filedesc>
      <titlestmt><titleproper>Ratsakten</titleproper></titlestmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2026-11-02">2. November 2026</date></creation>
    </profiledesc>
  </eadheader>
  <archdesc level="collection" type="Findbuch">
    <did>
      <unitid>A 1</unitid>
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
      <extref xlink:role="url_findbuch" xlink:href="https://stadtarchiv-lindenfurt.example.org/bestand/lif-a1">Findbuch</extref>
    </otherfindaid>
    <dsc>
      <c level="collection" id="lif-a1">
        <did>
          <unitid>A 1</unitid>
          <unittitle>Ratsakten</unittitle>
          <unitdate normal="1806/1945">1806-1945</unitdate>
        </did>
        <c level="class" id="lif-a1-k1">
          <did>
            <unittitle>Bauwesen</unittitle>
          </did>
          <c level="series" id="lif-a1-s1">
            <did>
              <unittitle>Brücken und Stege</unittitle>
            </did>
            <c level="file" id="lif-a1-17">
              <did>
                <unitid>A 1 Nr. 17</unitid>
                <unittitle>Neubau der Lindenbrücke</unittitle>
                <unitdate>März 1871 - 1874</unitdate>
                <unitid type="Altsignatur">Fach XII/4</unitid>
                <abstract type="Enthält">Ratsbeschluss, Kostenvoranschlag und Ansicht der Brücke</abstract>
                <origination label="Provenienz"><name>Magistrat der Stadt Lindenfurt</name></origination>
                <physdesc>
                  <genreform normal="Akten">Sachakte</genreform>
                  <extent>1 Heft, 4 Blatt</extent>
                </physdesc>
                <langmaterial><language langcode="ger" scriptcode="Latn">Deutsch</language></langmaterial>
              </did>
              <odd>
                <head>Schaden</head>
                <p>Wasserrand an Blatt 2</p>
              </odd>
              <daogrp>
                <daodesc><list><item><name>Bl. 1</name><genreform>TEXT</genreform></item></list></daodesc>
                <daoloc xlink:role="image_full" xlink:href="A_1_Nr_17/001.jpg"/>
              </daogrp>
              <daogrp>
                <daodesc><list><item><name>Bl. 2</name><genreform>TEXT</genreform></item></list></daodesc>
                <daoloc xlink:role="image_full" xlink:href="A_1_Nr_17/002.jpg"/>
              </daogrp>
              <index>
                <indexentry><geogname>Lindenfurt</geogname></indexentry>
                <indexentry><subject>Brückenbau</subject></indexentry>
              </index>
              <c level="item" id="lif-a1-17-1">
                <did>
                  <unitid>A 1 Nr. 17/1</unitid>
                  <unittitle>Kostenvoranschlag</unittitle>
                  <unitdate normal="1871-05-12">12. Mai 1871</unitdate>
                  <langmaterial><language langcode="ger" scriptcode="Latn">Deutsch</language></langmaterial>
                </did>
                <daogrp>
                  <daodesc><list><item><name>Bl. 3</name><genreform>TEXT</genreform></item></list></daodesc>
                  <daoloc xlink:role="image_full" xlink:href="A_1_Nr_17_1/001.jpg"/>
                </daogrp>
              </c>
              <c level="item" id="lif-a1-17-2">
                <did>
                  <unitid>A 1 Nr. 17/2</unitid>
                  <unittitle>Ansicht der geplanten Brücke</unittitle>
                  <unitdate>[1872]</unitdate>
                  <physdesc>
                    <genreform normal="Karten und Pläne">Bauzeichnung</genreform>
                    <dimensions>42 x 30 cm</dimensions>
                    <extent>1 Blatt</extent>
                  </physdesc>
                </did>
                <daogrp>
                  <daodesc><list><item><name>Bl. 4</name><genreform>BILD</genreform></item></list></daodesc>
                  <daoloc xlink:role="image_full" xlink:href="A_1_Nr_17_2/001.jpg"/>
                </daogrp>
              </c>
            </c>
            <c level="file" id="lif-a1-18">
              <did>
                <unitid>A 1 Nr. 18</unitid>
                <unittitle>Unterhaltung des Mühlstegs</unittitle>
                <unitdate normal="1880/1902">1880-1902</unitdate>
                <origination label="Provenienz"><name>Magistrat der Stadt Lindenfurt</name></origination>
                <physdesc>
                  <genreform normal="Akten">Sachakte</genreform>
                  <extent>1 Band</extent>
                </physdesc>
              </did>
            </c>
          </c>
        </c>
        <c level="class" id="lif-a1-k2">
          <did>
            <unittitle>Märkte und Gewerbe</unittitle>
          </did>
          <c level="file" id="lif-a1-42">
            <did>
              <unitid>A 1 Nr. 42</unitid>
              <unittitle>¬Die¬ Ordnung des Wochenmarkts</unittitle>
              <unitdate normal="1838">1838</unitdate>
              <origination label="Provenienz"><name>Magistrat der Stadt Lindenfurt</name></origination>
              <physdesc>
                <genreform normal="Akten">Sachakte</genreform>
                <extent>2 Blatt</extent>
              </physdesc>
              <langmaterial><language langcode="ger" scriptcode="Latn">Deutsch</language></langmaterial>
            </did>
            <daogrp>
              <daodesc><list><item><name>Bl. 1</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="A_1_Nr_42/001.jpg"/>
            </daogrp>
            <daogrp>
              <daodesc><list><item><name>Bl. 2</name><genreform>TEXT</genreform></item></list></daodesc>
              <daoloc xlink:role="image_full" xlink:href="A_1_Nr_42/002.jpg"/>
            </daogrp>
            <index>
              <indexentry><subject>Markt</subject></indexentry>
              <indexentry><geogname>Lindenfurt</geogname></indexentry>
              <indexentry><corpname>Bäckerzunft Lindenfurt</corpname></indexentry>
            </index>
          </c>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
