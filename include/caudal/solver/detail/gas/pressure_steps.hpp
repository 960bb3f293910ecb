#pragma once

// The pressures at which the next round takes its laws. Mostly those that the last round found will
// do. Near a choke, and past a compressor, a pressure hardly depends on the one downstream, and the
// rounds would crawl.

#include <algorithm>
#include <caudal/core/detail/anderson.hpp>
#include <caudal/solver/detail/index.hpp>
#include <cmath>
#include <cstddef>
#include <numeric>

namespace caudal::detail::gas {

class PressureSteps {
public:
    /// Moves the heads that a round has `found` on from those that it `used`. False if they stay.
    [[nodiscard]] bool lead(const newton::Doubles& used, newton::Doubles& found, double floor) {
        if (++rounds_ < 3) {
            return false;
        }
        if (weights_.empty()) {
            anderson_ = Anderson{found.size(), depth};
            restart(used, found);
        }
        last_ = asked_;
        asked_.resize(found.size());
        for (std::size_t n = 0; n < found.size(); ++n) {
            asked_[n] = (found[n] - used[n]) * weights_[n];
        }
        const double size = std::sqrt(dot(asked_, asked_));
        const double before = std::sqrt(dot(last_, last_));
        if (!is_slow_ && (last_.empty() || size < 0.1 * before)) {
            return false;
        }
        is_slow_ = true;
        next_ = found;
        if (!last_.empty() && dot(asked_, last_) > 0.999 * size * before &&
            std::abs(size - before) < 0.01 * stride_ * before) {
            stride_ *= 2;  // behind a choke or a high ratio, each round asks for the same
            anderson_.restart();
            extrapolate(used, found, stride_);
        } else {
            stride_ = 1;
            blend(used, found, size);
        }
        for (std::size_t n = 0; n < found.size(); ++n) {
            found[n] = std::max(std::clamp(next_[n], found[n] / 2, 2 * found[n]), floor);
        }
        return true;
    }

private:
    static constexpr std::size_t depth = 10;
    static constexpr int patience = 12;  ///< rounds without progress, before steps are shortened

    [[nodiscard]] static double dot(const newton::Doubles& a, const newton::Doubles& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    }

    void restart(const newton::Doubles& used, const newton::Doubles& found) {
        weights_.resize(found.size());
        for (std::size_t n = 0; n < found.size(); ++n) {
            weights_[n] = 1 / std::max(found[n], used[n]);
        }
        anderson_.restart();
        best_ = newton::unbounded;
        idle_ = 0;
    }

    void extrapolate(const newton::Doubles& used, const newton::Doubles& found, double share) {
        for (std::size_t n = 0; n < found.size(); ++n) {
            next_[n] = used[n] + share * (found[n] - used[n]);
        }
    }

    /// Anderson's blend of the last rounds. It is never let step against what is asked, where it
    /// would find the supersonic answer.
    void blend(const newton::Doubles& used, const newton::Doubles& found, double size) {
        if (size < best_) {
            best_ = size;
            idle_ = 0;
        } else if (++idle_ > patience) {
            share_ = share_ > 0.2 ? share_ / 2 : 1;
            restart(used, found);
            asked_.clear();
            return;
        }
        extrapolate(used, found, share_);
        anderson_.accelerate(next_, asked_);
        double along = 0;
        for (std::size_t n = 0; n < found.size(); ++n) {
            along += (next_[n] - used[n]) * weights_[n] * asked_[n];
        }
        if (along <= 0) {
            anderson_.restart();
            extrapolate(used, found, share_);
        }
    }

    Anderson anderson_;
    newton::Doubles weights_;
    newton::Doubles asked_;  ///< the change of each head, as a share of it
    newton::Doubles last_;
    newton::Doubles next_;
    double best_ = newton::unbounded;
    double stride_ = 1;
    double share_ = 1;
    int rounds_ = 0;
    int idle_ = 0;
    bool is_slow_ = false;
};

}  // namespace caudal::detail::gas
