<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither this town nor its archive exists. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink" audience="external">
  <eadheader>
    <eadid mainagencycode="DE-Lif9" url="https://stadtarchiv-lindenfurt.example.org/">lif-u1</eadid>
    <filedesc>
      <titlestmt><titleproper>Urkunden der Stadt</titleproper></titlestmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2026-11-02">2. November 2026</date></creation>
    </profiledesc>
  </eadheader>
  <archdesc level="collection" type="Findbuch">
    <did>
      <unitid>U 1</unitid>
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
      <extref xlink:role="url_findbuch" xlink:href="https://stadtarchiv-lindenfurt.example.org/bestand/lif-u1">Findbuch</extref>
    </otherfindaid>
    <dsc>
      <c level="collection" id="lif-u1">
        <did>
          <unitid>U 1</unitid>
          <unittitle>Urkunden der Stadt</unittitle>
        </did>
        <c level="file" id="lif-u1-1">
          <did>
            <unitid>U 1 Nr. 1</unitid>
            <unittitle>Die Stadt erhält das Recht, einen Wochenmarkt zu halten</unittitle>
            <unitdate>1342 Juni 24</unitdate>
            <physdesc>
              <genreform normal="Urkunden">Urkunde</genreform>
              <dimensions>31 x 22 cm</dimensions>
              <extent>1 Urkunde</extent>
            </physdesc>
            <langmaterial><language langcode="lat" scriptcode="Latn">Latein</language></langmaterial>
            <materialspec>Pergament</materialspec>
          </did>
          <index>
            <indexentry><subject>Markt</subject></indexentry>
            <indexentry><geogname>Lindenfurt</geogname></indexentry>
          </index>
        </c>
        <c level="file" id="lif-u1-2">
          <did>
            <unitid>U 1 Nr. 2</unitid>
            <unittitle>Das Spital verkauft der Stadt eine Wiese an der Furt</unittitle>
            <unitdate>um 1410</unitdate>
            <physdesc>
              <genreform normal="Urkunden">Urkunde</genreform>
              <dimensions>28 x 19 cm</dimensions>
              <extent>1 Urkunde</extent>
            </physdesc>
            <langmaterial><language langcode="lat" scriptcode="Latn">Latein</language></langmaterial>
            <materialspec>Pergament</materialspec>
          </did>
          <index>
            <indexentry><corpname>Spital Lindenfurt</corpname></indexentry>
            <indexentry><subject>Grundbesitz</subject></indexentry>
          </index>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
