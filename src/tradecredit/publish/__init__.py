"""From the chapters' text to notebooks, the site and the PDF."""
