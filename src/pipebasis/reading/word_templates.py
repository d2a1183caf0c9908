"""A company's own Word file, which gives the report its cover, styles, header and footer."""

import io
import zipfile
from dataclasses import dataclass

from pipebasis.reading.attachments import Attached, Attachment
from pipebasis.reading.files import FileError

WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"


@dataclass(frozen=True)
class WordFile(Attached):
    def attachment(self, data: bytes) -> Attachment:
        if not zipfile.is_zipfile(io.BytesIO(data)):
            raise FileError("the file is not a Word document or template (.docx or .dotx)")
        return Attachment(WORD, data)
