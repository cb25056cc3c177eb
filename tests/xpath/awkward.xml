<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid>N 4</eadid></eadheader>
<archdesc level="collection" type="Findbuch" xml:lang="de-AT"><did><unitid>A 1</unitid></did><dsc>
<c level="collection" id="top"><did><unitid>A 1</unitid><unittitle>Mühlenamt</unittitle></did>
 <odd><head>Zahl</head><p>3</p></odd>
 <c level="class" id="k1"><did><unitid>9</unitid><unittitle>Wehre &amp; Stege</unittitle></did>
  <c level="file" id="a"><did><unitid>A 1 Nr. 9</unitid><unitid type="Altsignatur">AA_7+b #2</unitid>
    <unittitle>Bau <emph>der <emph>großen</emph> 𝔄lten</emph>&#160;Mühle;  Teil&#x2003;2 </unittitle>
    <unitdate normal="1872-02-29">29.2.1872</unitdate><unitdate normal="1869">um 1869</unitdate>
    <physdesc>geheftet <extent>12</extent> Blatt</physdesc></did>
   <odd><head>Zahl</head><p>9</p><p>10</p><p> 2.5 </p></odd>
   <odd xml:lang="fr"><head>Text</head><p>l'a $1 \ [x]
zweite Zeile
</p><p/></odd>
   <daogrp id="d"><daoloc xlink:role="image_full" xlink:href="https://example.org/a b/ü.jpg"/></daogrp>
   <c level="item" id="a1"><did><unitid>10</unitid><unittitle>Riss ٣, BÜRO</unittitle></did></c>
  </c>
  <c level="file" id="b"><did><unittitle>Bau</unittitle><physdesc><extent>-0.5</extent></physdesc></did></c>
  <c level="file" id="c"><did><unitid>A 1 Nr. 10</unitid><unitdate normal="1901-12-31">1901</unitdate></did>
   <odd><head>Zahl</head><p>007</p><p>1e6</p><p>7</p></odd></c>
  <c level="file" id="e"><did/></c>
 </c>
 <c level="series" id="k2"><did><unitid>9</unitid><unittitle>Mühlenamt</unittitle></did></c>
</c></dsc></archdesc></ead>
