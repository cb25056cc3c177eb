<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid mainagencycode="DE-Lif9">fonds</eadid>
<filedesc><titlestmt><titleproper>Fotos</titleproper></titlestmt></filedesc>
<profiledesc><creation><date normal="2026-11-02">2026</date></creation></profiledesc></eadheader>
<archdesc level="collection" type="Findbuch">
<did><repository><corpname role="Kommunale Archive">Stadtarchiv Lindenfurt</corpname></repository></did>
<userestrict type="dao"><p><extref xlink:href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</extref></p></userestrict>
<dsc><c level="collection" id="fonds"><did><unitid>F 3</unitid><unittitle>Fotos</unittitle></did>
<c level="file" id="Ue-1"><did><unitid>1</unitid><unitid type="Altsignatur">Kasten 4</unitid>
<unittitle>Marktplatz</unittitle><unitdate>um 1900</unitdate><origination>Bauamt</origination>
<physdesc><genreform normal="Bilder">Foto</genreform><extent>1 Abzug</extent></physdesc></did>
<odd><head>Schaden</head><p>Riss; Fleck</p></odd><odd><head>Fotograf</head><p>Roth, Eva</p></odd>
<daogrp><daodesc><list><item><genreform>BILD</genreform></item></list></daodesc><daoloc xlink:role="image_full" xlink:href="https://lindenfurt.example.org/bilder/1.jpg"/><daoloc xlink:role="METS" xlink:href="https://lindenfurt.example.org/mets/fonds/ue-1--2dc6d24189.xml"/><daoloc xlink:role="externer_viewer" xlink:href="https://dfg-viewer.de/show/?tx_dlf[id]=https%3A%2F%2Flindenfurt.example.org%2Fmets%2Ffonds%2Fue-1--2dc6d24189.xml"/></daogrp></c>
<c level="file" id="u2"><did><unitid>2</unitid><unittitle>Rathaus</unittitle></did><daogrp><daodesc><list><item><genreform>BILD</genreform></item></list></daodesc><daoloc xlink:role="image_full" xlink:href="https://lindenfurt.example.org/media/fonds/u2/1.jpg"/><daoloc xlink:role="METS" xlink:href="https://lindenfurt.example.org/mets/fonds/u2.xml"/><daoloc xlink:role="externer_viewer" xlink:href="https://dfg-viewer.de/show/?tx_dlf[id]=https%3A%2F%2Flindenfurt.example.org%2Fmets%2Ffonds%2Fu2.xml"/></daogrp></c>
<c level="file" id="ü3"><did><unitid>3</unitid><unittitle>Brücke</unittitle><unitdate>1910</unitdate></did>
<daogrp><daodesc><list><item><genreform>BILD</genreform></item></list></daodesc><daoloc xlink:role="image_full" xlink:href="https://lindenfurt.example.org/bilder/3.jpg"/><daoloc xlink:role="METS" xlink:href="https://lindenfurt.example.org/mets/fonds/ue3--bb4e0ae0f2.xml"/><daoloc xlink:role="externer_viewer" xlink:href="https://dfg-viewer.de/show/?tx_dlf[id]=https%3A%2F%2Flindenfurt.example.org%2Fmets%2Ffonds%2Fue3--bb4e0ae0f2.xml"/></daogrp></c>
</c></dsc></archdesc></ead>
