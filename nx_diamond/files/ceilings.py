"""How large and how deep a file may be. Each limit keeps a small file from taking much memory."""

MAX_BYTES = 2**32  # after unpacking; about 250 million edges
MAX_LINE = 1_000_000  # characters in a row of a table
MAX_DEPTH = 100  # of XML elements, and of brackets in JSON, GML and DOT; real files stay below 20

# Graph files pack by 3 to 50 times, and bombs by 1,000 or more. The first bytes are exempt.
MAX_PACKING = 200
FREELY_UNPACKED = 2**24

# A header may claim this many more nodes than the file has characters: isolated ones take no room.
MAX_UNNAMED_NODES = 1_000_000

# The memory of a library's parser, and how much more it gets for each byte of the file. A few
# bytes of DOT can join all pairs of many nodes, and two cells can span a sheet of billions.
PARSER_MEMORY = 2**28
PARSER_GROWTH = 200
