format: jb-book
root: book/intro
parts:
  - caption: Foundations
    numbered: 1
    chapters:
      - file: book/foundations/eoq
      - file: book/foundations/trade-credit
  - caption: Five papers
    numbered: 1
    chapters:
      - file: book/papers/gupta
      - file: book/papers/tyagi
      - file: book/papers/kumari
      - file: book/papers/shaikh
      - file: book/papers/sanas
  - caption: Synthesis
    numbered: 1
    chapters:
      - file: book/synthesis/offers
      - file: book/synthesis/scoreboard
  - caption: Reference
    chapters:
      - file: book/reference/method
      - file: book/reference/notation
      - file: book/reference/api
      - file: book/reference/command-line
      - file: book/reference/teaching
      - file: book/reference/performance
      - file: book/reference/publishing
      - file: book/reference/sixth-paper
