title: Lot sizing under trade credit
author: the tradecredit authors
copyright: "2027"
only_build_toc_files: true
# Without these Sphinx walks into .venv and runs the notebooks that it finds there.
exclude_patterns: [".*", _build, dist, node_modules, notebooks, src, tests, benchmarks, binder, "*.md"]

execute:
  # `tradecredit build` runs the chapters itself and turns this off. Do not use "cache": it does
  # not notice a change in src.
  execute_notebooks: force
  timeout: 300
  stderr_output: warn

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  home_page_in_navbar: true

launch_buttons:
  binderhub_url: ""

latex:
  use_jupyterbook_latex: false
  latex_engine: xelatex
  latex_documents:
    targetname: tradecredit.tex

sphinx:
  extra_extensions:
    - sphinx_exercise
    - sphinxcontrib.bibtex
    - tradecredit.publish.maths
    - tradecredit.publish.extension
    - tradecredit.publish.live.extension
    - tradecredit.publish.slides
    - tradecredit.classroom.practice_page
  config:
    language: en
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
    nb_mime_priority_overrides:
      - [html, application/vnd.vegalite.v5+json, 1]
      - [html, text/csv, 1]
      - [html, image/svg+xml, 55]  # a page takes the lighter PNG; the slides take the SVG
    nb_merge_streams: true
    myst_heading_anchors: 3
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    latex_use_xindy: false
    latex_show_urls: "no"
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      figure_align: H
      fvset: \fvset{fontsize=\footnotesize}
      # Sphinx numbers a table that runs over a page, and the number could pass for a paper's own.
      preamble: |
        \renewcommand{\sphinxtablecontinued}[1]{\footnotesize\itshape continued}
        \renewcommand{\sphinxstyleindexentry}[1]{#1}
      tableofcontents: \renewcommand{\contentsname}{Contents}\sphinxtableofcontents
    myst_dmath_allow_space: false
