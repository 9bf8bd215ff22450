// GSL's rules on [0, 1], for the integrands of src/quadrature.rs. Workspaces are made once.
//   fixed REPEATS INTEGRAND NODES
//   adaptive REPEATS INTEGRAND RELATIVE      qag with 21 nodes
#include "serve.h"
#include <cmath>
#include <gsl/gsl_integration.h>

double (*integrands[])(double, void *) = {
    [](double x, void *) { return 1 / (1 + x * x); },
    [](double x, void *) { return std::exp(x); },
    [](double x, void *) { return std::sqrt(x); },
    [](double x, void *) { return std::log(x); },
    [](double x, void *) { return 1 / (1e-8 + (x - 0.3) * (x - 0.3)); },
    [](double x, void *) { return std::cos(100 * x); },
};

int main() {
    auto *workspace = gsl_integration_workspace_alloc(10000);
    serve([&](const std::string &word, const Numbers &given, Numbers &result) {
        gsl_function f = {integrands[int(given[1])], nullptr};
        double error;
        result.resize(1);
        if (word == "adaptive")
            return timed(given[0], [&] {
                gsl_integration_qag(&f, 0, 1, 0, given[2], 10000, GSL_INTEG_GAUSS21, workspace,
                                    &result[0], &error);
            });
        auto *table = gsl_integration_glfixed_table_alloc(given[2]);
        double seconds = timed(given[0], [&] { result[0] = gsl_integration_glfixed(&f, 0, 1, table); });
        gsl_integration_glfixed_table_free(table);
        return seconds;
    });
}
