# Mathematical constants.

# The Euler-Mascheroni constant.
export const GAMMA = 0.5772156649015329

# The base of the natural logarithm.
export const E = 2.718281828459045

# A circle's circumference over its diameter.
export const PI = 3.141592653589793

# A circle's circumference over its radius.
export const TAU = 6.283185307179586

# The golden ratio.
export const PHI = 1.618033988749895
