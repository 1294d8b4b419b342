"""Citation marks, as Wikipedia and language models write them."""

_NOTE = r"(?![0០])\d{1,3}"
# After a space, [1, 5] is as likely an interval.
CITATION = (
    rf"\[(?:{_NOTE}|\^\w{{1,20}}|(?<=\S\[){_NOTE}(?: ?[-–,] ?{_NOTE}){{1,9}}"
    r"|citation needed|ត្រូវការអំណះអំណាង)\]|【\d[\d:]{0,9}(?:†[^】\n]{0,80})?】"
)
