"""The settings with which Sphinx builds the manual as a site. Run `make docs`."""

PAGES = {
    "Tutorials": [
        "tutorials/check-a-claim",
        "tutorials/your-graph",
        "tutorials/your-algorithm",
        "own-paper",
    ],
    "Findings": [
        "reproduction",
        "papers/kcc",
        "papers/disjoint",
        "papers/ebbkc",
        "papers/ecc-rc",
        "papers/ccs",
        "verdicts",
        "measuring",
        "performance",
    ],
    "Guides": [
        "graphs",
        "algorithms",
        "best",
        "certificates",
        "teams",
        "studies",
        "print",
        "authors",
        "clusters",
        "installing",
    ],
    "Reference": ["glossary", "commands", "options", "python", "config", "records"],
    "Contributing": ["../CONTRIBUTING", "architecture"],
}

project = html_title = "cliquebench"
extensions = ["myst_parser"]
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs", "docs/**"]
myst_heading_anchors = 4
html_theme = "furo"
html_show_copyright = html_show_sphinx = html_copy_source = False


def add_contents(app, name, source):
    """Gives the first page the table of contents, so that the README stays plain Markdown."""
    for caption, pages in PAGES.items() if name == root_doc else ():
        entries = "\n".join(f"docs/{page}" for page in pages)
        source[0] += f"\n\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```\n"


def setup(app):
    app.connect("source-read", add_contents)
