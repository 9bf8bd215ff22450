// Boost.Odeint's Dormand-Prince on arrays.
//   fixed REPEATS END STEPS Y...                    Lorenz in equal steps
//   PROBLEM REPEATS END RELATIVE ABSOLUTE Y...      adaptive, from each initial value in turn
#include "problems.h"
#include "serve.h"
#include <array>
#include <boost/numeric/odeint.hpp>

using namespace boost::numeric::odeint;

template <size_t N, void F(const double *, double *)> struct System {
    using State = std::array<double, N>;
    void operator()(const State &y, State &slope, double) const { F(y.data(), slope.data()); }
};

template <class Problem> double adaptive(const Numbers &given, Numbers &result) {
    using State = typename Problem::State;
    result.resize(given.size() - 4);
    return timed(given[0], [&] {
        for (size_t k = 0; k < result.size(); k += State().size()) {
            State y;
            std::copy_n(&given[4 + k], y.size(), y.begin());
            auto stepper = make_controlled(given[3], given[2], runge_kutta_dopri5<State>());
            integrate_adaptive(stepper, Problem(), y, 0.0, given[1], 1e-3);
            std::copy(y.begin(), y.end(), &result[k]);
        }
    });
}

double fixed(const Numbers &given, Numbers &result) {
    using Lorenz = System<3, lorenz>;
    return timed(given[0], [&] {
        Lorenz::State y = {given[3], given[4], given[5]};
        runge_kutta_dopri5<Lorenz::State> stepper;
        integrate_n_steps(stepper, Lorenz(), y, 0.0, given[1] / given[2], given[2]);
        result.assign(y.begin(), y.end());
    });
}

int main() {
    serve([](const std::string &word, const Numbers &given, Numbers &result) {
        if (word == "fixed") return fixed(given, result);
        if (word == "Lorenz") return adaptive<System<3, lorenz>>(given, result);
        if (word == "Arenstorf") return adaptive<System<4, arenstorf>>(given, result);
        return adaptive<System<28, pleiades>>(given, result);
    });
}
