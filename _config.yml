title: Reverse Greedy for k‑median  # with a hyphen that does not break
author: the rgreedy authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, build, dist, rgreedy, tests, book/rgbook]

# The one setting behind the Binder, repository and issue buttons: the repository's address on
# GitHub. While it is empty they are off. The environment variable BOOK_REPOSITORY overrides it.
repository:
  url: ""
  branch: main

execute:
  execute_notebooks: cache  # filled afresh at every build by book/_ext/execute.py
  timeout: 900
  stderr_output: error

html:
  favicon: book/_static/icon.svg

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

bibtex_bibfiles: [book/references.bib]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
    - sphinx_reredirects
  local_extensions:
    statements: book/_ext
    offline: book/_ext
    execute: book/_ext
    repository: book/_ext
  recursive_update: true
  config:
    language: en_GB
    nitpicky: true
    redirects:
      book/09-making-it-fast: 10-making-it-fast.html
      book/10-real-places: 11-real-places.html
    redirect_html_template_file: book/_ext/moved.html
    myst_heading_anchors: 3
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [book.js]
    html_use_index: false
    html_context: {default_mode: auto}  # without it the theme logs an error
    html_theme_options:
      navbar_persistent: []  # otherwise there are two search boxes, and no phone menu
      use_fullscreen_button: false
    # An explorer offers live widgets and plain HTML; the built pages take the HTML.
    nb_mime_priority_overrides: [[html, text/html, 5]]
    nb_ipywidgets_js: {}
    nb_merge_streams: true
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_google_docstring: false
    napoleon_use_param: false
    napoleon_use_rtype: false
    napoleon_use_ivar: true
