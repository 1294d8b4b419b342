"""What turns rules on: an option, or something that the line shows."""

DOT_THOUSANDS = "dot_thousands"
TELEPHONE_DIGITS = "telephone_digits"
SINGLE_DIGITS = "single_digits"

PLATE_NAMED = "plate_named"
ABOUT_GADGETS = "about_gadgets"
ABOUT_HEAT = "about_heat"
