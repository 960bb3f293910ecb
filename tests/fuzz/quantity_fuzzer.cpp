// libFuzzer target for the readers of numbers, quantities, sizes and tables of measurements:
//
//     clang++ -std=c++20 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
//             -I include tests/fuzz/quantity_fuzzer.cpp -o quantity_fuzzer
//     ./quantity_fuzzer -max_len=256 -max_total_time=1200 -dict=tests/fuzz/quantity.dict

#include <array>
#include <caudal/catalog/parse_size.hpp>
#include <caudal/core/detail/message.hpp>
#include <caudal/core/detail/number_parsing.hpp>
#include <caudal/core/detail/require.hpp>
#include <caudal/core/error.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/lines/parse_gas_flow.hpp>
#include <caudal/units/parse.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

void insist(bool holds) {
    if (!holds) {
        std::abort();
    }
}

/// Any text gives a finite value, or an InvalidInput whose message is safe for a terminal.
template <double (*Read)(std::string_view)>
void try_reader(std::string_view text) {
    try {
        insist(std::isfinite(Read(text)));
    } catch (const caudal::InvalidInput& error) {
        insist(caudal::detail::printable(error.what()) == error.what());
    }
}

template <caudal::detail::Typable Q>
double typed(std::string_view text) {
    return caudal::detail::bare(caudal::parse<Q>(text));
}

double size_of(std::string_view text) {
    return caudal::parse_size(text).value;
}

double gas_flow_of(std::string_view text) {
    using namespace caudal;
    static const Fluid gas{.density = Density::from_si(1),
                           .viscosity = Viscosity::from_si(1e-5),
                           .phase = Phase::gas,
                           .molar_mass = MolarMass::from_si(0.016)};
    return parse_gas_flow(text, gas).si();
}

double pressure_of(std::string_view text) {
    caudal::Warnings warnings;
    return caudal::parse_pressure(text, warnings).si();
}

double table_of(std::string_view text) {
    const caudal::NamedValues description{
        .values = {{"name", "measured"}, {"temperature", "20 C"}, {"table", "typed"}},
        .load_file = [text](const std::string& /*path*/) { return std::string{text}; }};
    return caudal::parse_fluid(description).density.si();
}

double fitting_of(std::string_view text) {
    return caudal::parse_pipe(
               {{{"length", "1 m"}, {"roughness", "0"}, {"fittings", std::string{text}}}})
        .fittings.at(0)
        .count;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace caudal;
    const std::string_view text{reinterpret_cast<const char*>(data), size};
    if (const auto number = detail::parse_number(text)) {
        insist(*number == std::strtod(std::string{text}.c_str(), nullptr));
    }
    // Errors are slow under the sanitizers, so the first byte chooses one type.
    constexpr std::array readers{try_reader<typed<Length>>,
                                 try_reader<typed<Flow>>,
                                 try_reader<typed<Temperature>>,
                                 try_reader<typed<PressureDifference>>,
                                 try_reader<typed<GaugePressure>>,
                                 try_reader<typed<AbsolutePressure>>,
                                 try_reader<typed<Time>>,
                                 try_reader<typed<double>>,
                                 try_reader<typed<int>>,
                                 try_reader<parse_fraction>,
                                 try_reader<size_of>,
                                 try_reader<gas_flow_of>,
                                 try_reader<pressure_of>,
                                 try_reader<table_of>,
                                 try_reader<fitting_of>};
    if (size > 0) {
        readers[data[0] % readers.size()](text.substr(1));
    }
    return 0;
}
