#!/usr/bin/env python3
"""Works the gas networks of examples/systems pipe by pipe, and writes the answers at the end of each file.

Needs fluids 1.3.1, CoolProp and SciPy. Each pipe's momentum balance is integrated along its length.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import log, pi, sqrt
from pathlib import Path

from CoolProp import CoolProp
from expected import HOUR, ROUGHNESS, G, bore
from fluids import Colebrook
from fluids.control_valve import size_control_valve_g
from fluids.fittings import Kv_to_Cv
from fluids.safety_valve import API520_A_g
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

HEADING = "\n# Answers, by tests/jobs/gas_answers.py:\n"
AIR = 101325.0
R = 8.314462618


def root(function: Callable[[float], float], low: float, high: float) -> float:
    return float(brentq(function, low, high, rtol=1e-10))


def props(output: str, *state: str | float) -> float:
    return float(CoolProp.PropsSI(output, *state))


def air_at(height: float) -> float:
    return float(AIR * (1 - 0.0065 * height / 288.15) ** 5.25588)


@dataclass(frozen=True)
class Run:
    diameter: float
    length: float
    k: float = 0
    rise: float = 0
    roughness: float = ROUGHNESS

    def gradient(self, flow: float, density: float, viscosity: float, density_per_pascal: float) -> float:
        flux = flow / (pi / 4 * self.diameter**2)
        friction = float(Colebrook(abs(flux) * self.diameter / viscosity, self.roughness / self.diameter))
        drag = (friction / self.diameter + self.k / self.length) * flux * abs(flux) / (2 * density)
        return -(drag + density * G * self.rise / self.length) / (1 - flux**2 * density_per_pascal / density**2)


class Gas:
    """At one temperature."""

    def __init__(self, kelvin: float, names: str, fractions: Sequence[float] = (1,)) -> None:
        self.kelvin, self.state = kelvin, CoolProp.AbstractState("HEOS", names)
        if len(fractions) > 1:
            self.state.set_mole_fractions(list(fractions))
            self.state.specify_phase(CoolProp.iphase_gas)

    def density(self, pressure: float, kelvin: float | None = None) -> float:
        self.state.update(CoolProp.PT_INPUTS, pressure, kelvin or self.kelvin)
        return float(self.state.rhomass())

    def outlet(self, run: Run, inlet: float, flow: float) -> float:
        def slope(_: float, at: Sequence[float]) -> list[float]:
            above, density = self.density(at[0] + 1), self.density(at[0])
            return [run.gradient(flow, density, self.state.viscosity(), above - density)]

        return float(solve_ivp(slope, (0, run.length), [inlet], rtol=1e-10).y[0, -1])


def air_ring_main() -> list[str]:
    air = Gas(293.15, "Air")
    normal, scf = air.density(AIR, 273.15), air.density(AIR, (60 + 459.67) / 1.8) * 0.3048**3
    presses, paint, assembly, packing = 420 * normal / HOUR, 160 * scf / 60, 240 * normal / HOUR, 150 / HOUR
    total = presses + paint + assembly + packing

    def walk(setting: float, flow: float, legs: list[tuple[float, float]]) -> list[float]:
        pressures = [air.outlet(Run(bore(2.5), 30, 3), setting, total)]
        for length, demand in legs:
            pressures.append(air.outlet(Run(bore(2), length), pressures[-1], flow))
            flow -= demand
        return pressures

    def at_paint(setting: float) -> tuple[float, float]:
        def north(flow: float) -> float:
            return walk(setting, flow, [(60, presses), (70, paint)])[-1]

        south = [(60.0, packing), (70.0, assembly), (50.0, paint)]
        flow = root(lambda m: north(m) - walk(setting, total - m, south)[-1], presses + 0.1 * paint, presses + 0.9 * paint)
        return flow, north(flow)

    def power(inlet: float, setting: float) -> float:
        start = ("P", inlet, "T", 293.15, "Air")
        return total * (props("H", "P", setting, "S", props("S", *start), "Air") - props("H", *start)) / 0.72

    flow, pressure = at_paint(AIR + 7e5)
    shut = walk(AIR + 7e5, total, [(60, packing), (70, assembly), (50, paint), (70, presses)])[-1]
    setting = root(lambda p: at_paint(p)[1] - AIR - 6e5, 7e5, 8e5)
    return [
        f"links.north-1.mass_flow = {HOUR * flow:.0f} kg/h",
        f"nodes.paint.pressure = {(pressure - AIR) / 1e5:.3f} bar",
        f"links.K-1.power = {power(AIR, 2.8 * AIR) / 1e3:.1f} kW",
        f"links.K-2.power = {power(2.8 * AIR, AIR + 7e5) / 1e3:.1f} kW",
        f"north-shut: nodes.presses.pressure = {(shut - AIR) / 1e5:.2f} bar",
        f"turned-down: nodes.receiver.pressure = {(setting - AIR) / 1e5:.3f} bar",
        f"turned-down: links.K-2.power = {power(2.8 * AIR, setting) / 1e3:.1f} kW",
    ]


def town_gas() -> list[str]:
    gas = Gas(283.15, "Methane&Ethane&Nitrogen", (0.93, 0.05, 0.02))
    plastic = partial(Run, roughness=0.007e-3)

    def results(case: str, factor: float) -> list[str]:
        bakery, high, mill, tower = (factor * kw * 1e3 / 53.3e6 for kw in (900, 620, 480, 350))
        church = factor * 55 / HOUR * gas.density(AIR, 288.15)
        district = high + mill + tower + church
        at_bakery = gas.outlet(plastic(0.0736, 1400), AIR + 2e5, district + bakery)
        station = gas.outlet(plastic(0.0514, 600), at_bakery, district)
        foot = gas.outlet(plastic(0.0792, 220), gas.outlet(plastic(0.1108, 260), AIR + 2100, high + tower), tower)
        top = gas.outlet(Run(0.053, 70, rise=60), foot, tower)
        at_mill = gas.outlet(plastic(0.1108, 240, rise=-6), AIR + 2100, mill + church)
        at_church = gas.outlet(plastic(0.0792, 220, rise=6), at_mill, church)
        molar_mass = gas.state.molar_mass()
        kv = size_control_valve_g(
            T=283.15, MW=1e3 * molar_mass, mu=1.1e-5, gamma=1.31, P1=station, P2=AIR + 2100, xT=0.7,
            Z=station * molar_mass / (gas.density(station) * R * 283.15), Q=district / molar_mass * R * 273.15 / AIR)
        return [
            f"{case}nodes.station.pressure = {(station - AIR) / 1e5:.2f} bar",
            f"{case}links.governor.opening = {kv / 12:.2f}",
            f"{case}nodes.church-road.pressure = {(at_church - AIR) / 1e3:.2f} kPa",
            f"{case}nodes.tower-foot.pressure = {(foot - AIR) / 1e3:.2f} kPa",
            f"{case}nodes.tower-top.pressure = {(top - air_at(60)) / 1e3:.2f} kPa",
        ]

    return results("", 1) + results("cold-snap: ", 1.3)


def steam_main() -> list[str]:
    def saturated(output: str, pressure: float, quality: float = 1) -> float:
        return props(output, "P", pressure, "Q", quality, "Water")

    def outlet(run: Run, inlet: float, flow: float, conductance: float = 0.6) -> tuple[float, float]:
        """The pressure and the heat lost, of steam that stays saturated."""

        def slope(_: float, at: Sequence[float]) -> list[float]:
            density = saturated("D", at[0])
            return [run.gradient(flow, density, saturated("V", at[0]), saturated("D", at[0] + 1) - density),
                    conductance * (saturated("T", at[0]) - 283.15)]

        end = solve_ivp(slope, (0, run.length), [inlet, 0], rtol=1e-9).y[:, -1]
        return float(end[0]), float(end[1])

    def results(case: str, conductance: float) -> list[str]:
        boiler, flow = AIR + 10e5, 3300 / HOUR
        tee, lost = outlet(Run(bore(4), 220, 6), boiler, flow, conductance)
        freed = flow * (saturated("H", boiler) - saturated("H", tee))
        condensate = (lost - freed) / (saturated("H", (boiler + tee) / 2) - saturated("H", (boiler + tee) / 2, 0))
        dryer = outlet(Run(bore(3), 80, 3), tee, 2400 / HOUR)[0]
        return [
            f"{case}nodes.dryer.pressure = {(dryer - AIR) / 1e5:.2f} bar",
            f"{case}links.main.heat = {-lost / 1e3:.1f} kW",
            f"{case}links.main.condensate = {HOUR * condensate:.0f} kg/h",
        ]

    tee = outlet(Run(bore(4), 220, 6), AIR + 10e5, 3300 / HOUR)[0]
    station = outlet(Run(bore(2), 60, 2), tee, 900 / HOUR)[0]
    reduced = props("T", "P", AIR + 3e5, "H", saturated("H", station), "Water")
    return [*results("", 0.6), f"nodes.reduced.temperature = {reduced:.0f} K", *results("bare: ", 6)]


def relief_header() -> list[str]:
    kelvin, molar_mass = 333.15, 0.02801
    speed = sqrt(R * kelvin / molar_mass)

    def capacity(pressure: float, area: float) -> float:
        return area / float(API520_A_g(m=1, T=kelvin, Z=1, MW=1e3 * molar_mass, k=1.4, P1=pressure, Kd=0.975))

    def inlet(run: Run, outlet: float, flow: float) -> float:
        """p1^2 - p2^2 = (G c)^2 (N + 2 ln(p1 / p2)), with an exit that cannot be below G c."""
        flux = flow / (pi / 4 * run.diameter**2)
        friction = float(Colebrook(flux * run.diameter / 1.95e-5, ROUGHNESS / run.diameter))
        resistance = run.k + friction * run.length / run.diameter
        end = max(outlet, flux * speed)
        return root(lambda p: p * p - end * end - (flux * speed) ** 2 * (resistance + 2 * log(p / end)), end, 1e7)

    first, second = capacity(AIR + 11e5, 830e-6), capacity(AIR + 8.8e5, 830e-6)
    main, tail = Run(bore(8), 90, 2), Run(bore(4), 12, 1.2)
    header = inlet(main, AIR, first + second)
    narrow = inlet(Run(bore(4), 10, 2), AIR, first + second)
    assert inlet(Run(bore(4), 8, 1.2), narrow, second) < 0.528 * (AIR + 8.8e5), "the second valve is no longer critical"
    return [
        f"links.PSV-101.mass_flow = {first:.2f} kg/s",
        f"links.PSV-102.mass_flow = {second:.2f} kg/s",
        f"nodes.header.pressure = {(header - AIR) / 1e5:.3f} bar",
        f"nodes.outlet-1.pressure = {(inlet(tail, header, first) - AIR) / 1e5:.2f} bar",
        f"one-valve: nodes.header.pressure = {(inlet(main, AIR, first) - AIR) / 1e5:.3f} bar",
        f"narrow: nodes.header.pressure = {(narrow - AIR) / 1e5:.2f} bar",
        f"narrow: links.main.exit_pressure = {(first + second) / (pi / 4 * bore(4) ** 2) * speed / 1e5:.2f} bar",
    ]


def nitrogen_header() -> list[str]:
    gas = Gas(288.15, "Nitrogen")
    normal, molar_mass = gas.density(AIR, 273.15) / HOUR, gas.state.molar_mass()
    cv_per_kv = float(Kv_to_Cv(1))

    def z(pressure: float) -> float:
        return float(pressure * molar_mass / (gas.density(pressure) * R * 288.15))

    def cv(flow: float, header: float) -> float:
        station = gas.outlet(Run(bore(1.5), 25, 2.5), AIR + 14e5, flow)
        gamma = props("C", "P", station, "T", 288.15, "Nitrogen") / props("O", "P", station, "T", 288.15, "Nitrogen")
        return cv_per_kv * float(size_control_valve_g(
            T=288.15, MW=1e3 * molar_mass, mu=1.75e-5, gamma=gamma, P1=station, P2=header, xT=0.72, Z=z(station),
            Q=flow / molar_mass * R * 273.15 / AIR))

    def at_reactor(header: float, demand: float) -> float:
        rack = gas.outlet(Run(bore(2), 150, 3.5, 5), AIR + header, (demand + 60) * normal)
        return gas.outlet(Run(bore(1.5), 60, 0, 7), rack, demand * normal) - air_at(12)

    def relieving(header: float) -> tuple[float, float, float]:
        """What the open regulator passes, and the relief valve's inlet pressure and area at full lift."""
        flow = root(lambda m: cv(m, header) - 6, 0.1, 0.5)
        inlet = gas.outlet(Run(bore(1.5), 1, 0.5), header, flow)
        exponent = props("isentropic_expansion_coefficient", "P", inlet, "T", 288.15, "Nitrogen")
        area = API520_A_g(m=flow, T=288.15, Z=z(inlet), MW=1e3 * molar_mass, k=exponent, P1=inlet, Kd=0.975)
        return flow, inlet, float(area)

    def spare_area(header: float) -> float:
        """Of an F orifice, whose lift grows in a straight line with its drop."""
        flow, inlet, area = relieving(header)
        outlet = root(lambda p: gas.outlet(Run(bore(3), 8, 0.5, 6), p, flow) - air_at(6), AIR, 1.5 * AIR)
        return 0.307 * 0.0254**2 * (inlet - outlet - 8e5) / 0.8e5 - area

    peak = cv(560 * normal, AIR + 6e5)
    failed = root(spare_area, AIR + 8e5, AIR + 9e5)
    sizing = root(lambda p: relieving(p)[1] - AIR - 8.8e5, AIR + 8e5, AIR + 9e5)
    return [
        f"links.PCV-1A.opening = {cv(180 * normal, AIR + 6e5) / 6:.3f}",
        f"nodes.reactor.pressure = {at_reactor(6e5, 120) / 1e5:.3f} bar",
        f"peak: nodes.reactor.pressure = {at_reactor(6e5, 500) / 1e5:.3f} bar",
        f"standby: nodes.reactor.pressure = {at_reactor(5.5e5, 500) / 1e5:.3f} bar",
        f"failed-open: nodes.header.pressure = {(failed - AIR) / 1e5:.2f} bar",
        f"failed-open: links.PSV-1.mass_flow = {relieving(failed)[0]:.3f} kg/s",
        f"regulator-size: found.valves.PCV-1A.cv.value = {peak / 0.7:.2f}",
        f"relief-size: found.valves.PSV-1.area.value = {relieving(sizing)[2] * 1e6:.0f} mm2",
    ]


if __name__ == "__main__":
    for name, job in {"air-ring-main": air_ring_main, "town-gas": town_gas, "steam-main": steam_main,
                      "relief-header": relief_header, "nitrogen-header": nitrogen_header}.items():
        path = Path(__file__).parents[2] / "examples" / "systems" / f"{name}.toml"
        system = path.read_text("utf-8").split(HEADING)[0]
        path.write_text(system + HEADING + "".join(f"#   {line}\n" for line in job()), "utf-8")
