"""One module a model, each with `MODEL`, `draw(rng, count)` and `baseline(**scenario)`.

`draw` returns an array for every parameter. `baseline` is what a user would write:
`minimize_scalar` on a plain scalar objective, once for each regime. It returns the best objective.
"""
