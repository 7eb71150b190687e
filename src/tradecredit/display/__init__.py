"""Tables, figures and explorers for the chapters."""
