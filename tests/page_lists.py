"""Builds METS files and IIIF manifests as other systems write them."""

import json

from helpers import group, link, unit

A = "https://a.example.org/"


def mets(groups=None, divs=None, mods="", rest=""):
    """`groups` gives the addresses of each use, at will with a type. Without `divs`, they make pages in step."""
    groups = groups or {"DEFAULT": [A + "1.jpg", A + "2.jpg"]}
    section = ""
    for use, files in groups.items():
        section += f'<m:fileGrp USE="{use}">'
        for number, file in enumerate(files, 1):
            address, _, mime = file.partition(" ")
            section += f'<m:file ID="{use}{number}" MIMETYPE="{mime}"><m:FLocat x:href="{address}"/></m:file>'
        section += "</m:fileGrp>"
    if divs is None:
        numbers = range(1, max(map(len, groups.values())) + 1)
        divs = "".join(page(*(f"{use}{n}" for use in groups), ORDER=n) for n in numbers)
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<m:mets xmlns:m="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">
<m:dmdSec ID="d"><m:mdWrap><m:xmlData><mods xmlns="http://www.loc.gov/mods/v3">{mods}</mods></m:xmlData></m:mdWrap>
</m:dmdSec><m:fileSec>{section}</m:fileSec>
<m:structMap TYPE="physical"><m:div TYPE="physSequence">{divs}</m:div></m:structMap>{rest}</m:mets>"""


def page(*files, **attributes):
    pointers = "".join(f'<m:fptr FILEID="{file}"/>' for file in files)
    return f"""<m:div TYPE="page" {" ".join(f'{k}="{v}"' for k, v in attributes.items())}>{pointers}</m:div>"""


def shelfmark(text):
    return f"<location><shelfLocator>{text}</shelfLocator></location>"


def record_id(text):
    return f"<recordInfo><recordIdentifier>{text}</recordIdentifier></recordInfo>"


def canvas(body, **more):
    annotation = {"type": "Annotation", "motivation": "painting", "body": body}
    return {"type": "Canvas", "items": [{"type": "AnnotationPage", "items": [annotation]}], **more}


def manifest(*canvases, **more):
    canvases = canvases or [canvas({"id": f"{A}c{number}.jpg"}) for number in (1, 2, 3)]
    return json.dumps({"type": "Manifest", "items": canvases, **more}, ensure_ascii=False)


def linking(id, address, role="METS", **options):
    """A unit with a preview, and a link to its other pages."""
    return unit(id, group(link(f"{A}preview-{id}.jpg"), link(address, role)), **options)
