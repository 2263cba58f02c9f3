"""Pictures of trees: `glyphs` says what is shown, `layout` or `standing` says where, and `markup` draws it."""
