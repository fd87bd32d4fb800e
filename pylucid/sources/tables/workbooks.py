"""Excel's workbooks."""

import io
import zipfile

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.compression import check_expansion
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.tables.cells import TITLE_ROWS, best_header, of_frame, unique


def _read(request: Request) -> Records:
    """The rows under the best header of any sheet."""
    name, found = request.name, []
    for title, sheet in _sheets(name, request.file.data()):
        top = [[(cell or "").strip() for cell in row] for row in sheet.head(TITLE_ROWS).rows()]
        if top:
            found.append((title, sheet, best_header(top, request.fit)))
    if not found:
        raise InputError(f"{name} is empty")
    _, sheet, best = max(found, key=lambda entry: entry[2].merit)
    alike = [title for title, _, header in found if header.merit[0] == best.merit[0] > 1]
    if len(alike) > 1:
        raise InputError(
            f"{name} has such a table on the sheets {' and '.join(map(repr, alike))};"
            " save each as a file of its own"
        )
    sheet.columns = unique(best.cells)
    return of_frame(sheet.slice(best.line), best.line + 1)


def _sheets(name: str, data: bytes) -> list[tuple[str, pl.DataFrame]]:
    import fastexcel

    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
        check_expansion(name, len(data), sum(member.file_size for member in members))
        book = fastexcel.read_excel(data)
        return [
            (
                title,
                book.load_sheet(title, header_row=None, skip_rows=0, dtypes="string").to_polars(),
            )
            for title in book.sheet_names
        ]
    except (zipfile.BadZipFile, fastexcel.FastExcelError):
        raise InputError(
            f"{name} is a zip archive or a corrupt workbook; unpack it, or get a whole copy"
        ) from None


WORKBOOK = Format("workbook", lambda head: head.data.startswith(b"PK\3\4"), _read)
