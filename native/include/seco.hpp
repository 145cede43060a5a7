// A thin C++17 view of seco.h, which states every unit, frame and threading rule. It neither allocates nor throws.
#ifndef SECO_HPP
#define SECO_HPP

#include "seco.h"

#include <cstddef>
#include <cstdint>

namespace seco {

/// A zeroed struct of seco.h with its `size` set.
template <class T>
constexpr T sized() noexcept {
    T value{};
    value.size = sizeof value;
    return value;
}

namespace detail {

template <class T>
T *output(T &value) noexcept {
    value.size = sizeof value;
    return &value;
}

inline seco_error begin_engine_failure(seco_workspace *workspace, const seco_starship_point *now, std::int32_t lost,
                                       seco_fault *fault) noexcept {
    return seco_starship_begin_engine_failure(workspace, now, lost, fault);
}

inline seco_error begin_engine_failure(seco_workspace *workspace, const seco_rocket_point *now, std::int32_t lost,
                                       seco_fault *fault) noexcept {
    return seco_rocket_begin_engine_failure(workspace, now, lost, fault);
}

} // namespace detail

/// Suitably aligned memory for a workspace, for static or member storage.
template <std::size_t Bytes>
struct alignas(SECO_WORKSPACE_ALIGNMENT) Storage {
    unsigned char bytes[Bytes];
};

#define SECO_DEFINE_VEHICLE(Name, name)                                                                                \
    struct Name {                                                                                                      \
        using Problem = seco_##name##_problem;                                                                         \
        using Point = seco_##name##_point;                                                                             \
        static constexpr auto defaults = seco_##name##_defaults;                                                       \
        static constexpr auto workspace_size = seco_##name##_workspace_size;                                           \
        static constexpr auto setup = seco_##name##_setup;                                                             \
        static constexpr auto update = seco_##name##_update;                                                           \
        static constexpr auto begin_replan = seco_##name##_begin_replan;                                               \
        static constexpr auto get_node = seco_##name##_get_node;                                                       \
        static constexpr auto sample = seco_##name##_sample;                                                           \
        static constexpr auto tracker_size = seco_##name##_tracker_size;                                               \
        static constexpr auto tracker_setup = seco_##name##_tracker_setup;                                             \
        static constexpr auto tracker_update = seco_##name##_tracker_update;                                           \
        static constexpr auto track = seco_##name##_track;                                                             \
        static constexpr auto look_ahead = seco_##name##_look_ahead;                                                   \
        static constexpr auto get_solve = seco_##name##_get_solve;                                                     \
    }
// Begin generated: vehicles
SECO_DEFINE_VEHICLE(Starship, starship);
SECO_DEFINE_VEHICLE(Lander, lander);
SECO_DEFINE_VEHICLE(Rocket, rocket);
// End generated
#undef SECO_DEFINE_VEHICLE

/// Guidance for one vehicle, in memory that the caller owns and keeps alive. Outputs need no `size`: it is set here.
template <class Vehicle>
class Guidance {
public:
    using Problem = typename Vehicle::Problem;
    using Point = typename Vehicle::Point;

    Guidance(void *memory, std::size_t bytes) noexcept
        : workspace_(static_cast<seco_workspace *>(memory)), bytes_(bytes) {
    }

    template <std::size_t Bytes>
    explicit Guidance(Storage<Bytes> &storage) noexcept : Guidance(storage.bytes, Bytes) {
    }

    [[nodiscard]] static seco_error defaults(Problem &problem) noexcept {
        return Vehicle::defaults(detail::output(problem));
    }

    [[nodiscard]] static seco_error defaults(seco_settings &settings) noexcept {
        return seco_settings_defaults(detail::output(settings));
    }

    [[nodiscard]] static seco_error workspace_size(const Problem &problem, std::size_t &bytes,
                                                   seco_fault *fault = nullptr) noexcept {
        return Vehicle::workspace_size(&problem, &bytes, fault ? detail::output(*fault) : nullptr);
    }

    [[nodiscard]] seco_error setup(const Problem &problem, const seco_settings *settings = nullptr) noexcept {
        return Vehicle::setup(workspace_, bytes_, &problem, settings, &fault_);
    }

    [[nodiscard]] seco_error update(const Problem &problem) noexcept {
        return Vehicle::update(workspace_, &problem, &fault_);
    }

    [[nodiscard]] seco_error configure(const seco_settings &settings) noexcept {
        return seco_configure(workspace_, &settings, &fault_);
    }

    [[nodiscard]] seco_error solve(seco_report &report) noexcept {
        return seco_solve(workspace_, detail::output(report));
    }

    [[nodiscard]] seco_error begin_solve() noexcept {
        return seco_begin_solve(workspace_);
    }

    [[nodiscard]] seco_error begin_replan(const Point &now) noexcept {
        return Vehicle::begin_replan(workspace_, &now, &fault_);
    }

    /// For Starship and the rocket. A template, so that it is compiled only where it is called.
    template <class Now = Point>
    [[nodiscard]] seco_error begin_engine_failure(const Now &now, std::int32_t engines_lost) noexcept {
        return detail::begin_engine_failure(workspace_, &now, engines_lost, &fault_);
    }

    [[nodiscard]] seco_error step(std::int32_t iterations, seco_report &report) noexcept {
        return seco_step(workspace_, iterations, detail::output(report));
    }

    [[nodiscard]] seco_error finish(seco_report &report) noexcept {
        return seco_finish(workspace_, detail::output(report));
    }

    [[nodiscard]] seco_error get_report(seco_report &report) const noexcept {
        return seco_get_report(workspace_, detail::output(report));
    }

    [[nodiscard]] seco_error get_check(std::int32_t index, seco_check &check) const noexcept {
        return seco_get_check(workspace_, index, detail::output(check));
    }

    [[nodiscard]] seco_error get_iteration(std::int32_t index, seco_iteration &iteration) const noexcept {
        return seco_get_iteration(workspace_, index, detail::output(iteration));
    }

    [[nodiscard]] seco_error get_node(std::int32_t index, Point &node) const noexcept {
        return Vehicle::get_node(workspace_, index, detail::output(node));
    }

    [[nodiscard]] seco_error sample(double time, Point &point) const noexcept {
        return Vehicle::sample(workspace_, time, detail::output(point));
    }

    /// What the latest setup, update, configure or begin_replan refused, if anything.
    const seco_fault &fault() const noexcept {
        return fault_;
    }

private:
    seco_workspace *workspace_;
    std::size_t bytes_;
    seco_fault fault_ = sized<seco_fault>();
};

/// Flies one vehicle with one call in each control cycle, in memory that the caller owns and keeps alive.
template <class Vehicle>
class Tracker {
public:
    using Problem = typename Vehicle::Problem;
    using Point = typename Vehicle::Point;

    Tracker(void *memory, std::size_t bytes) noexcept
        : workspace_(static_cast<seco_workspace *>(memory)), bytes_(bytes) {
    }

    template <std::size_t Bytes>
    explicit Tracker(Storage<Bytes> &storage) noexcept : Tracker(storage.bytes, Bytes) {
    }

    [[nodiscard]] static seco_error defaults(seco_tracking &tracking) noexcept {
        return seco_tracking_defaults(detail::output(tracking));
    }

    [[nodiscard]] static seco_error size(const Problem &problem, std::size_t &bytes,
                                         seco_fault *fault = nullptr) noexcept {
        return Vehicle::tracker_size(&problem, &bytes, fault ? detail::output(*fault) : nullptr);
    }

    [[nodiscard]] seco_error setup(const Problem &problem, const Point &noise,
                                   const seco_tracking *tracking = nullptr) noexcept {
        return Vehicle::tracker_setup(workspace_, bytes_, &problem, &noise, tracking, &fault_);
    }

    [[nodiscard]] seco_error update(const Problem &problem) noexcept {
        return Vehicle::tracker_update(workspace_, &problem, &fault_);
    }

    [[nodiscard]] seco_error track(double time, const Point *fix, Point &command, seco_health &health) noexcept {
        return Vehicle::track(workspace_, time, fix, detail::output(command), detail::output(health));
    }

    [[nodiscard]] seco_error look_ahead() noexcept {
        return Vehicle::look_ahead(workspace_, nullptr);
    }

    [[nodiscard]] seco_error get_solve(Problem &problem, seco_settings &settings, Point &start,
                                       std::int32_t &is_replan) const noexcept {
        return Vehicle::get_solve(workspace_, detail::output(problem), detail::output(settings), detail::output(start),
                                  &is_replan);
    }

    /// For reading the plan and the latest report, and for configuring the solver.
    Guidance<Vehicle> guidance() const noexcept {
        return {workspace_, bytes_};
    }

    /// What the latest setup or update refused, if anything.
    const seco_fault &fault() const noexcept {
        return fault_;
    }

private:
    seco_workspace *workspace_;
    std::size_t bytes_;
    seco_fault fault_ = sized<seco_fault>();
};

} // namespace seco

#endif
