"""What ranks one reading above another. Lower wins everywhere."""

# The paper's class weights: what a token costs, where a plain character costs 1.
WHITELIST = 0.3
# Not in the paper. Its cue outweighs the look of a date or a range.
IDENTIFIER = 0.35
DATE = TIME = TELEPHONE = ELECTRONIC = YEAR_RANGE = FORMATION = 0.4
MONEY = MEASURE = ORDINAL = LICENSE_PLATE = ROMAN = 0.45
CARDINAL = FRACTION = 0.5
DECIMAL = CODE = 0.55
SERIAL = 0.6

# A rule's `bias`, in thousandths of those, ranks it among the rules that take the same span.
OVER_TWO_TIERS = -110
OVER_NEXT_TIER = -60
FIRST_CHOICE = -2
PREFERRED = -1
FALLBACK = 1
LAST_RESORT = 2
UNDER_NEXT_TIER = 60

# The cost of an alternative wording in `Style.also`, by how often speakers use it.
VERY_COMMON = 1
COMMON = 2
OCCASIONAL = 3
RARE = 4
VERY_RARE = 6
FAR_FETCHED = 10
