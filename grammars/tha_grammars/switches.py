"""Names of the options that turn rules on."""

DOT_THOUSANDS = "dot_thousands"
TELEPHONE_DIGITS = "telephone_digits"
SINGLE_DIGITS = "single_digits"
