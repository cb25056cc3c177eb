<?xml version="1.0" encoding="UTF-8"?>
<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:mods="http://www.loc.gov/mods/v3" xmlns:dv="http://dfg-viewer.de/" xmlns:xlink="http://www.w3.org/1999/xlink">
  <mets:metsHdr>
    <mets:agent ROLE="CREATOR" TYPE="OTHER" OTHERTYPE="SOFTWARE">
      <mets:name>eadmods</mets:name>
    </mets:agent>
  </mets:metsHdr>
  <mets:dmdSec ID="DMD_0">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods>
          <mods:titleInfo>
            <mods:title>Rathaus</mods:title>
          </mods:titleInfo>
          <mods:originInfo eventType="production">
            <mods:place>
              <mods:placeTerm type="text">Lindenfurt</mods:placeTerm>
            </mods:place>
          </mods:originInfo>
          <mods:originInfo eventType="digitization">
            <mods:place>
              <mods:placeTerm type="text">Lindenfurt</mods:placeTerm>
            </mods:place>
            <mods:publisher>Stadtarchiv Lindenfurt</mods:publisher>
            <mods:dateCaptured encoding="iso8601">2026</mods:dateCaptured>
          </mods:originInfo>
          <mods:physicalDescription>
            <mods:digitalOrigin>reformatted digital</mods:digitalOrigin>
          </mods:physicalDescription>
          <mods:titleInfo type="alternative">
            <mods:title>RATHAUS</mods:title>
          </mods:titleInfo>
          <mods:extension>
            <my:box xmlns:my="https://lindenfurt.example.org/ns">
              <my:number xmlns:my="https://lindenfurt.example.org/ns">2</my:number>
            </my:box>
          </mods:extension>
          <mods:relatedItem type="host" displayLabel="Bestand">
            <mods:titleInfo>
              <mods:title>Fotos</mods:title>
            </mods:titleInfo>
            <mods:part>
              <mods:detail type="collection">
                <mods:number>F 3</mods:number>
              </mods:detail>
              <mods:detail type="file">
                <mods:number>2</mods:number>
              </mods:detail>
            </mods:part>
            <mods:recordInfo>
              <mods:recordIdentifier source="DE-Lif9">fonds</mods:recordIdentifier>
            </mods:recordInfo>
          </mods:relatedItem>
          <mods:part order="2">
            <mods:detail type="volume">
              <mods:number>2</mods:number>
            </mods:detail>
          </mods:part>
          <mods:relatedItem type="original">
            <mods:titleInfo>
              <mods:title>Rathaus</mods:title>
            </mods:titleInfo>
            <mods:location>
              <mods:physicalLocation>Stadtarchiv Lindenfurt</mods:physicalLocation>
              <mods:shelfLocator>2</mods:shelfLocator>
            </mods:location>
          </mods:relatedItem>
          <mods:identifier type="purl">https://lindenfurt.example.org/fonds/u2</mods:identifier>
          <mods:location>
            <mods:physicalLocation>Stadtarchiv Lindenfurt</mods:physicalLocation>
            <mods:shelfLocator>2</mods:shelfLocator>
            <mods:url access="object in context">https://lindenfurt.example.org/fonds/u2</mods:url>
          </mods:location>
          <mods:accessCondition type="use and reproduction" xlink:href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</mods:accessCondition>
          <mods:recordInfo>
            <mods:recordIdentifier source="DE-Lif9">u2</mods:recordIdentifier>
            <mods:descriptionStandard>DFG-Viewer/Archiv v2.3</mods:descriptionStandard>
          </mods:recordInfo>
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>
  <mets:amdSec ID="AMD">
    <mets:rightsMD ID="RIGHTS">
      <mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="DVRIGHTS">
        <mets:xmlData>
          <dv:rights>
            <dv:owner>Stadtarchiv Lindenfurt</dv:owner>
            <dv:ownerLogo>https://lindenfurt.example.org/logo.png</dv:ownerLogo>
            <dv:ownerSiteURL>https://lindenfurt.example.org/</dv:ownerSiteURL>
            <dv:ownerContact>mailto:archiv@lindenfurt.example.org</dv:ownerContact>
            <dv:aggregator>Landesportal</dv:aggregator>
            <dv:aggregatorLogo>https://land.example.org/logo.png</dv:aggregatorLogo>
            <dv:aggregatorSiteURL>https://land.example.org/</dv:aggregatorSiteURL>
            <dv:sponsor>Stiftung</dv:sponsor>
            <dv:sponsorLogo>https://stiftung.example.org/logo.png</dv:sponsorLogo>
            <dv:sponsorSiteURL>https://stiftung.example.org/</dv:sponsorSiteURL>
            <dv:license>https://creativecommons.org/licenses/by/4.0/</dv:license>
          </dv:rights>
        </mets:xmlData>
      </mets:mdWrap>
    </mets:rightsMD>
    <mets:digiprovMD ID="DIGIPROV">
      <mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="DVLINKS">
        <mets:xmlData>
          <dv:links>
            <dv:reference>https://lindenfurt.example.org/fonds/u2</dv:reference>
          </dv:links>
        </mets:xmlData>
      </mets:mdWrap>
    </mets:digiprovMD>
  </mets:amdSec>
  <mets:fileSec>
    <mets:fileGrp USE="DEFAULT">
      <mets:file ID="DEFAULT_1" MIMETYPE="image/jpeg">
        <mets:FLocat LOCTYPE="URL" xlink:href="https://lindenfurt.example.org/media/fonds/u2/1.jpg"/>
      </mets:file>
    </mets:fileGrp>
    <mets:fileGrp USE="THUMBS">
      <mets:file ID="THUMBS_1" MIMETYPE="image/jpeg">
        <mets:FLocat LOCTYPE="URL" xlink:href="https://lindenfurt.example.org/media/fonds/u2/thumbs/1.jpg"/>
      </mets:file>
    </mets:fileGrp>
  </mets:fileSec>
  <mets:structMap TYPE="LOGICAL">
    <mets:div ID="LOG_0" TYPE="file" DMDID="DMD_0" ADMID="AMD" LABEL="Rathaus"/>
  </mets:structMap>
  <mets:structMap TYPE="PHYSICAL">
    <mets:div ID="PHYS_0" TYPE="physSequence">
      <mets:div ID="PHYS_1" TYPE="page" ORDER="1" ORDERLABEL="1">
        <mets:fptr FILEID="DEFAULT_1"/>
        <mets:fptr FILEID="THUMBS_1"/>
      </mets:div>
    </mets:div>
  </mets:structMap>
  <mets:structLink>
    <mets:smLink xlink:from="LOG_0" xlink:to="PHYS_0"/>
    <mets:smLink xlink:from="LOG_0" xlink:to="PHYS_1"/>
  </mets:structLink>
</mets:mets>
