<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither this town nor its archive exists. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink" audience="external">
  <eadheader>
    <eadid mainagencycode="DE-Lif9" url="https://stadtarchiv-lindenfurt.example.org/">lif-tektonik</eadid>
    <filedesc>
      <titlestmt><titleproper>Stadtarchiv Lindenfurt (Archivtektonik)</titleproper></titlestmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2026-11-02">2. November 2026</date></creation>
    </profiledesc>
  </eadheader>
  <archdesc level="collection" type="Tektonik">
    <did>
      <repository label="Hessen"/>
    </did>
    <dsc>
      <c level="collection" id="lif-tektonik">
        <did>
          <repository>
            <corpname role="Kommunale Archive" id="DE-Lif9">Stadtarchiv Lindenfurt</corpname>
            <address>
              <addressline>Marktplatz 3, 00000 Lindenfurt</addressline>
              <addressline>archiv@lindenfurt.example.org</addressline>
            </address>
            <extref xlink:role="url_archive" xlink:href="https://stadtarchiv-lindenfurt.example.org/">Stadtarchiv Lindenfurt</extref>
          </repository>
          <unittitle>Stadtarchiv Lindenfurt (Archivtektonik)</unittitle>
        </did>
        <c level="file" id="lif-a1">
          <did>
            <unitid>A 1</unitid>
            <unittitle>Ratsakten</unittitle>
          </did>
        </c>
        <c level="file" id="lif-u1">
          <did>
            <unitid>U 1</unitid>
            <unittitle>Urkunden der Stadt</unittitle>
          </did>
        </c>
        <c level="file" id="lif-z1">
          <did>
            <unitid>Z 1</unitid>
            <unittitle>Lindenfurter Anzeiger</unittitle>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
