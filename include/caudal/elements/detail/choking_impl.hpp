#pragma once

#include <caudal/core/detail/linkage.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/elements/detail/choking.hpp>
#include <caudal/units/detail/phrase.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace caudal::detail {

CAUDAL_INLINE void warn_of_choke(Warnings& warnings, const std::string& name, const Choke& choke,
                                 std::string_view title) {
    std::erase_if(warnings, [](const Warning& said) { return said.kind == WarningKind::choked; });
    warnings.push_back(make_warning(
        WarningKind::choked, name, title.empty() ? in_quotes(name) : std::string{title},
        " is choked at ", abs(choke.flow), ": the last ", choke.surplus * choke.weight,
        " of its drop passes no more flow"));
    warnings.back().stake = choke.surplus.si();
}

}  // namespace caudal::detail
