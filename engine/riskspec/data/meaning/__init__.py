"""What each column of a file means, judged by its numbers first and by its heading second.

1. `headings` and `profile` describe a column, and `pairs` two of them on their common dates.
2. `alone` judges a column by itself.
3. `levels`, `quotes`, `payments` and `changes` judge it against its `neighbours`.
4. `classifier` puts these in order, and `misuse` sets the outcome against what a spec says.
"""
