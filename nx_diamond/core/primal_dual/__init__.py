"""The primal-dual engine: factor 6 in near-linear time. docs/engine.md has the proof."""
