"""Helpers that several test modules share."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
UNFOLD = """() => {
  document.querySelectorAll("article details").forEach((each) => (each.open = true));
  document.querySelector("article")?.classList.add("with-code");
}"""
