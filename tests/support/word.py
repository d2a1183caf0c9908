"""Reading a Word file back: as XML, and through a validator, pandoc and LibreOffice."""

import io
import json
import re
import subprocess
import zipfile

import docx
import pdfplumber
from docx.oxml.ns import qn
from openxml_audit import OpenXmlValidator

from support.tools import program


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def opened(data):
    return docx.Document(io.BytesIO(data))


def words(element):
    """With a space for a tab or a break, and none that cannot be seen."""
    texts = element.iter(qn("w:t"), qn("m:t"), qn("w:br"), qn("w:tab"), qn("w:p"))
    joined = "".join(one.text or "" if one.tag.endswith("}t") else " " for one in texts)
    return " ".join(joined.replace("\u200b", "").split())


def body_words(data):
    return words(opened(data).element.body)


def fields(data):
    return [code.text.strip() for code in opened(data).element.iter(qn("w:instrText"))]


def faults(data, folder):
    (folder / "audited.docx").write_bytes(data)
    return [f"{one.part_uri}: {one.description}" for one in OpenXmlValidator().validate(folder / "audited.docx").errors]


def pandoc(data, to):
    command = [program("pandoc"), "--from=docx", f"--to={to}", "--wrap=none"]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()


def equations(data):
    """As TeX."""
    found = []
    json.loads(pandoc(data, "json"), object_hook=lambda node: node.get("t") == "Math" and found.append(node["c"][1]))
    return [re.sub(r"\s+", " ", tex) for tex in found]


def converted(path, to, folder):
    profile = f"-env:UserInstallation={(folder / 'libreoffice').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", to, "--outdir", folder / "converted", path]
    subprocess.run(command, capture_output=True, check=True, timeout=600)
    return (folder / "converted" / f"{path.stem}.{to}").read_bytes()


def laid_out(data, folder):
    """The pages that LibreOffice makes of it."""
    (folder / "laid-out.docx").write_bytes(data)
    return pdfplumber.open(io.BytesIO(converted(folder / "laid-out.docx", "pdf", folder)))
