"""Laws as a user's file has them."""


def parabola(u):
    return u * (2 - u)


def with_a_jump(u):
    return u / 2 + (u >= 0.3) / 2


def all_at_the_io_point(u):
    return 1.0 * (u > 0)
