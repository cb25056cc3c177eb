<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid mainagencycode="DE-Lif9">fonds</eadid>
<filedesc><titlestmt><titleproper>Fotos</titleproper></titlestmt></filedesc>
<profiledesc><creation><date normal="2026-11-02">2026</date></creation></profiledesc></eadheader>
<archdesc level="collection" type="Findbuch">
<did><repository><corpname role="Kommunale Archive">Stadtarchiv Lindenfurt</corpname></repository></did>
<dsc><c level="collection" id="fonds"><did><unitid>F 3</unitid><unittitle>Fotos</unittitle></did>
<c level="file" id="Ue-1"><did><unitid>1</unitid><unitid type="Altsignatur">Kasten 4</unitid>
<unittitle>Marktplatz</unittitle><unitdate>um 1900</unitdate><origination>Bauamt</origination>
<physdesc><genreform normal="Bilder">Foto</genreform><extent>1 Abzug</extent></physdesc></did>
<odd><head>Schaden</head><p>Riss; Fleck</p></odd><odd><head>Fotograf</head><p>Roth, Eva</p></odd>
<daogrp><daoloc xlink:role="image_full" xlink:href="https://lindenfurt.example.org/bilder/1.jpg"/></daogrp></c>
<c level="file" id="u2"><did><unitid>2</unitid><unittitle>Rathaus</unittitle></did></c>
<c level="file" id="ü3"><did><unitid>3</unitid><unittitle>Brücke</unittitle><unitdate>1910</unitdate></did>
<daogrp><daoloc xlink:role="image_full" xlink:href="https://lindenfurt.example.org/bilder/3.jpg"/></daogrp></c>
</c></dsc></archdesc></ead>
