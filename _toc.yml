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
        title: "Gupta, Agrawal and Banerjee: paying early"
      - file: book/papers/tyagi
        title: "Tyagi: credit for large orders"
      - file: book/papers/kumari
        title: "Kumari and Pakkala: an uncertain payment date"
      - file: book/papers/shaikh
        title: "Shaikh, Mishra and Talati: paying in three parts"
      - file: book/papers/sanas
        title: "Sanas, Kawale and Abdul Aziz: vendor and buyer"
  - caption: Synthesis
    numbered: 1
    chapters:
      - file: book/synthesis/offers
      - file: book/synthesis/scoreboard
      - file: book/synthesis/your-own-model
  - caption: Reference
    chapters:
      - file: book/reference/compare
      - file: book/reference/method
      - file: book/reference/notation
      - file: book/reference/api
      - file: book/reference/command-line
      - file: book/reference/teaching
      - file: book/reference/performance
      - file: book/reference/publishing
      - file: book/reference/sixth-paper
      - file: book/reference/glossary
      - file: book/reference/bibliography
