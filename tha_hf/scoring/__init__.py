"""Error rates and number accuracy of a recognizer, in which only real errors count."""
