"""What ranks the readings of one span, and the rules that take it. The lower wins."""

SECOND_CHOICE = 1
THIRD_CHOICE = 2
# Each word of a string counts, so the reading with the fewest wins: ប្រាំមួយ is 6, not 5 1.
EACH_WORD = 1
# Above what the words of a digit string add up to.
FALLBACK = 10
LAST_RESORT = 50

# A rule's bias.
PREFERRED = -1
YIELDING = 1
