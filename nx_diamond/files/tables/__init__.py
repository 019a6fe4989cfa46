"""Text in rows and columns, as people and spreadsheets save it."""
