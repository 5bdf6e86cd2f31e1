# Where the high fraction equals the load, the pole meets the cut: the paper's hardest case.
title: The paper's critical point
load: 0.9
highFraction: 0.9
