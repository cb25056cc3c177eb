<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" audience="external">
  <eadheader>
    <eadid mainagencycode="DE-Lif9">tektonik-de-lif9</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Stadtarchiv Lindenfurt (Archivtektonik)</titleproper>
      </titlestmt>
    </filedesc>
    <profiledesc>
      <creation>
        <date normal="2026-11-02">2026-11-02</date>
      </creation>
    </profiledesc>
  </eadheader>
  <archdesc level="collection" type="Tektonik">
    <did>
      <repository label="Hessen"/>
    </did>
    <dsc>
      <c level="collection" id="tektonik-de-lif9">
        <did>
          <repository>
            <corpname role="Kommunale Archive" id="DE-Lif9">Stadtarchiv Lindenfurt</corpname>
          </repository>
          <unittitle>Stadtarchiv Lindenfurt (Archivtektonik)</unittitle>
        </did>
        <c level="file" id="fonds">
          <did>
            <unitid>F 3</unitid>
            <unittitle>Fotos</unittitle>
          </did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
