// The right-hand sides of src/problems.rs, operation for operation.
#include <cmath>

inline void lorenz(const double *y, double *slope) {
    double a = y[0], b = y[1], c = y[2];
    slope[0] = 10.0 * (b - a);
    slope[1] = a * (28.0 - c) - b;
    slope[2] = a * b - 8.0 / 3.0 * c;
}

inline double cubed(double dx, double dy) {
    double square = dx * dx + dy * dy;
    return square * std::sqrt(square);
}

inline void arenstorf(const double *state, double *slope) {
    double mu = 0.012277471, x = state[0], y = state[1], u = state[2], v = state[3];
    double earth = (1.0 - mu) / cubed(x + mu, y), moon = mu / cubed(x - (1.0 - mu), y);
    slope[0] = u;
    slope[1] = v;
    slope[2] = x + 2.0 * v - earth * (x + mu) - moon * (x - (1.0 - mu));
    slope[3] = y - 2.0 * u - (earth + moon) * y;
}

inline void pleiades(const double *__restrict y, double *__restrict slope) {
    for (int i = 0; i < 14; i++) slope[i] = y[14 + i], slope[14 + i] = 0.0;
    for (int i = 0; i < 7; i++) {
        for (int j = 0; j < i; j++) {
            double dx = y[j] - y[i], dy = y[7 + j] - y[7 + i], pull = 1.0 / cubed(dx, dy);
            slope[14 + i] += (j + 1) * (pull * dx);
            slope[21 + i] += (j + 1) * (pull * dy);
            slope[14 + j] -= (i + 1) * (pull * dx);
            slope[21 + j] -= (i + 1) * (pull * dy);
        }
    }
}

inline void robertson(const double *y, double *slope) {
    double first = 1e4 * y[1] * y[2] - 0.04 * y[0], second = 3e7 * y[1] * y[1];
    slope[0] = first;
    slope[1] = -first - second;
    slope[2] = second;
}

inline void hires(const double *__restrict y, double *__restrict slope) {
    double bound = 280.0 * y[5] * y[7];
    slope[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    slope[1] = 1.71 * y[0] - 8.75 * y[1];
    slope[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    slope[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    slope[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    slope[5] = -bound + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    slope[6] = bound - 1.81 * y[6];
    slope[7] = 1.81 * y[6] - bound;
}
