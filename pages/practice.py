"""Answer questions by hand, and have them graded."""

from properdt.ui.views.practice import practise

practise()
