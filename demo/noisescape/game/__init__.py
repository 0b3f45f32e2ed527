"""A glider and a walker, written on the public API alone. docs/guide/game.md is the way in."""
