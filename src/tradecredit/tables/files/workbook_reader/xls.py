"""The formats, hidden rows and errors of an old .xls workbook."""

import io

import xlrd

from tradecredit.tables.files.workbook_reader.details import Details


class XlsBook:
    """An .xls file."""

    def __init__(self, data: bytes) -> None:
        self._data = data

    def details(self, name: str) -> Details:
        """Search one sheet."""
        try:
            book = xlrd.open_workbook(
                file_contents=self._data,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                ignore_workbook_corruption=True,
                logfile=io.StringIO(),
            )
            sheet = book.sheet_by_name(name)
        except Exception as error:  # xlrd has no one class for damage
            raise RuntimeError(error) from None
        codes = [book.format_map[style.format_key].format_str for style in book.xf_list]
        found = Details(
            hidden_rows={row + 1 for row, each in sheet.rowinfo_map.items() if each.hidden},
            hidden_columns={column for column, each in sheet.colinfo_map.items() if each.hidden},
        )
        for row, cells in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found.unread.append((row, column, xlrd.error_text_from_code[cell.value]))
                elif cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    found.add_format(row, column, codes[cell.xf_index])
        return found
