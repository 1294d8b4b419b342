"""A text as a browser or a chat shows it: Markdown, HTML, SSML, emoji and citation marks."""
