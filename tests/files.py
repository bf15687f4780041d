"""Small files in each format that is read, as their programs write them."""

import io
import sqlite3
import struct
import zipfile
import zlib
from contextlib import closing
from xml.sax.saxutils import escape

from tests.support import tmx_of

PAIRS = [("Häuser & Höfe", "houses & farms"), ("Straße", "street")]
WORD = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def saved(folder, files):
    """Each file is given as text or as bytes."""
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return [folder / name for name in files]


def xliff(units, attributes='source-language="de-DE" target-language="en-GB"', header=""):
    """The first unit is on line 2."""
    return (
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="urn:sdl">'
        f"<file {attributes}>{header}<body>\n"
        + "".join(f'<trans-unit sdl:id="1">{unit}</trans-unit>\n' for unit in units)
        + "</body></file></xliff>"
    )


def xliff_of(pairs, **options):
    units = (f"<source>{escape(a)}</source><target>{escape(b)}</target>" for a, b in pairs)
    return xliff(units, **options)


def po_of(pairs, header="Language: de\\n"):
    entries = (f'msgid "{english}"\nmsgstr "{german}"\n' for german, english in pairs)
    return "\n".join([f'msgid ""\nmsgstr "{header}"\n', *entries])


def ts_of(pairs, more=""):
    messages = "".join(
        f"<message><source>{escape(b)}</source><translation>{escape(a)}</translation></message>\n"
        for a, b in pairs
    )
    return f'<!DOCTYPE TS>\n<TS language="de_DE"><context>\n{messages}{more}</context></TS>'


def qm_of(pairs):
    def field(tag, value):
        return struct.pack(">BI", tag, len(value)) + value

    messages = b"".join(
        field(3, german.encode("utf-16-be")) + field(6, english.encode()) + b"\x01"
        for german, english in pairs
    )
    magic = bytes.fromhex("3cb86418caef9c95cd211cbf60a1bddd")
    return magic + field(0xA7, b"de_DE") + field(0x42, bytes(8)) + field(0x69, messages)


def xlsx_of(**sheets):
    from openpyxl import Workbook

    workbook, buffer = Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(buffer)
    return buffer.getvalue()


def parts_of(package):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def ods(rows):
    namespaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    table = f'<table:table table:name="One">{rows}</table:table>'
    return zipped({"content.xml": f"<office:body {namespaces}>{table}</office:body>"})


def ods_row(cells, attributes="", first=""):
    texts = (f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in cells)
    return f"<table:table-row {attributes}>{first}{''.join(texts)}</table:table-row>"


def docx(body, prolog=""):
    document = f"{prolog}<w:document {WORD}><w:body>{body}</w:body></w:document>"
    return zipped({"word/document.xml": document})


def docx_of(paragraphs):
    return docx("".join(f"<w:p><w:r><w:t>{escape(one)}</w:t></w:r></w:p>" for one in paragraphs))


def word_documents(folder, segments):
    """A German document and its translation, each of one long paragraph."""
    paths = folder / "report_de.docx", folder / "report_en.docx"
    for path, sentences in zip(paths, zip(*segments, strict=True), strict=True):
        path.write_bytes(docx_of([" ".join(sentences)]))
    return paths


def pdf_of(pages):
    """Each page is a list of lines."""
    kids = b" ".join(b"%d 0 R" % (4 + 2 * number) for number in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[%s]/Count %d>>" % (kids, len(pages)),
        b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
    ]
    for lines in pages:
        shown = b"".join(b"(%s) Tj T* " % line.encode("cp1252") for line in lines)
        stream = zlib.compress(b"BT /F 10 Tf 14 TL 50 780 Td %s ET" % shown)
        objects += [
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>"
            b"/Contents %d 0 R>>" % (len(objects) + 2),
            b"<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (len(stream), stream),
        ]
    file, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n" % (len(objects) + 1, len(file))
    return file + table + trailer + b"%%EOF\n"


def conllu_of(sentences):
    return "".join(
        f"# sent_id = {sentence_id}\n"
        + "".join(
            f"{number}\t{word}\t{word}\tNOUN\t_\t_\t0\troot\t_\t_\n"
            for number, word in enumerate(sentence.split(), 1)
        )
        + "\n"
        for sentence_id, sentence in enumerate(sentences)
    )


def wordfast_of(pairs):
    header = "%20240101~090000\t%User ID,AB\t%TU=00000002\t%DE-DE\t%Wordfast TM v.6\t%EN-GB\t%---"
    units = (f"20240101~090001\tAB\t0\tDE-DE\t{a}\tEN-GB\t{b}\t\t" for a, b in pairs)
    return "\r\n".join([header, *units])


def sdltm(units, script=""):
    """Each unit is the markup of its two sides' elements. The script runs last."""
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(
            """PRAGMA page_size = 512;
            CREATE TABLE translation_memories(
                id INTEGER PRIMARY KEY, source_language TEXT, target_language TEXT);
            CREATE TABLE translation_units(id INTEGER PRIMARY KEY,
                translation_memory_id INT, source_segment TEXT, target_segment TEXT);
            INSERT INTO translation_memories VALUES (1, 'de-DE', 'en-GB');"""
        )
        database.executemany(
            "INSERT INTO translation_units VALUES (NULL, 1, ?, ?)",
            ([f"<Segment><Elements>{side}</Elements></Segment>" for side in one] for one in units),
        )
        database.executescript(script)
        return database.serialize()


def sdltm_of(pairs, script=""):
    units = ([f"<Text><Value>{escape(text)}</Value></Text>" for text in pair] for pair in pairs)
    return sdltm(units, script)


def srt(cues):
    """Each cue is its start and end in seconds, and its text."""

    def time(seconds):
        return f"00:{int(seconds // 60):02}:{seconds % 60:06.3f}".replace(".", ",")

    return "\n".join(
        f"{number}\n{time(start)} --> {time(end)}\n{text}\n"
        for number, (start, end, text) in enumerate(cues, 1)
    )


def srt_of(texts):
    return srt((3 * number, 3 * number + 2, text) for number, text in enumerate(texts))


def usfm_of(texts, book="MRK"):
    verses = "".join(f"\\v {number} {text}\n" for number, text in enumerate(texts, 1))
    return f"\\id {book}\n\\c 1\n\\p\n{verses}"


def corpora(pairs=PAIRS):
    """The same pairs in every format of aligned segments: the files of each, by their names."""
    german, english = zip(*pairs, strict=True)
    table = [("German", "en-GB"), *pairs]
    return {
        "tmx": {"a.tmx": tmx_of(pairs)},
        "xliff": {"a.xlf": xliff_of(pairs)},
        "tsv": {"a.tsv": "\n".join(map("\t".join, table))},
        "csv": {"a.csv": "\n".join(f'"{a}","{b}"' for a, b in table)},
        "xlsx": {"a.xlsx": xlsx_of(One=table)},
        "ods": {"a.ods": ods("".join(ods_row(map(escape, row)) for row in table))},
        "po": {"a.po": po_of(pairs)},
        "ts": {"a.ts": ts_of(pairs)},
        "qm": {"a.qm": qm_of(pairs)},
        "text": {"a.en": "\n".join(english), "a.de": "\n".join(german)},
        "conllu": {"a.en.conllu": conllu_of(english), "a.de.conllu": conllu_of(german)},
        "wordfast": {"a.txt": wordfast_of(pairs)},
        "sdltm": {"a.sdltm": sdltm_of(pairs)},
        "srt": {"a.en.srt": srt_of(english), "a.de.srt": srt_of(german)},
        "usfm": {"a.en.usfm": usfm_of(english), "a.de.usfm": usfm_of(german)},
    }


def documents(paragraphs):
    """The same paragraphs in each format of documents, by its ending."""
    return {
        "txt": "\n\n".join(paragraphs),
        "docx": docx_of(paragraphs),
        "html": "".join(f"<p>{escape(paragraph)}" for paragraph in paragraphs),
        "pdf": pdf_of([paragraphs]),
        "conllu": conllu_of(paragraphs),
    }
