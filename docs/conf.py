"""Sphinx's settings. The build reads the installed package, and fetches nothing."""

import warnings

import nx_diamond

# NetworkX appends this section to each docstring. It lists the package as its own backend.
warnings.filterwarnings("ignore", "Unknown section Backends")

project = "nx-diamond"
author = copyright = "The nx-diamond developers"
release = nx_diamond.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "numpydoc"]
myst_heading_anchors = 3  # so that a link to a section works here and in the repository
default_role = "literal"
autodoc_typehints = "none"  # the docstrings give the types in words
autosummary_generate = False
numpydoc_show_class_members = False

html_theme = "pydata_sphinx_theme"
html_title = project
html_show_sourcelink = False
html_sidebars = {"index": [], "api": []}
# A second sidebar would cut off the lines of the examples.
html_theme_options = {"footer_end": [], "secondary_sidebar_items": {"api": ["page-toc"]}}
