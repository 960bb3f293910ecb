#!/usr/bin/env python3
"""Works the jobs of examples/systems by hand, and writes the answers at the end of each file.

Needs fluids 1.3.1 and SciPy. The properties of water are from CoolProp 6.7.0, at one atmosphere.
"""

from collections.abc import Callable
from dataclasses import replace
from math import log10, pi, sqrt
from pathlib import Path

from expected import (HOUR, ROUGHNESS, Cooling, G, Water, bore, chilled_water, opening, orifice_loss,
                      valve_loss, velocity_head)
from fluids import Colebrook, contraction_conical_Crane, isothermal_gas
from fluids.fittings import Darby3K
from fluids.safety_valve import API520_Kv
from scipy.integrate import quad
from scipy.optimize import brentq, fsolve, least_squares

WATER = Cooling().water
HEADING = "\n# Answers, by tests/jobs/answers.py:\n"


def root(function: Callable[[float], float], low: float, high: float) -> float:
    return float(brentq(function, low, high, xtol=1e-14))


def loss(flow: float, diameter: float, length: float, l_over_d: float = 0, k: float = 0) -> float:
    """Of water at 30 C in commercial steel. `l_over_d` is that of the fittings, by Crane."""
    reynolds = 4 * flow * WATER.density / (pi * diameter * WATER.viscosity)
    fully_rough = 0.25 / log10(ROUGHNESS / diameter / 3.7) ** 2
    friction = float(Colebrook(reynolds, ROUGHNESS / diameter))
    return (friction * length / diameter + fully_rough * l_over_d + k) * velocity_head(flow, diameter)


def series_line() -> list[str]:
    def head(flow: float, narrow: float = 0.06) -> float:
        contraction = float(contraction_conical_Crane(0.1, narrow, l=0))
        return 16 + loss(flow, 0.1, 40, 30, 0.5) + loss(flow, narrow, 90, 60, 1 + contraction)

    return [
        f"pump_head = {head(0.008):.3f} m",
        f"shaft_power = {WATER.density * G * 0.008 * head(0.008) / 0.72:.0f} W",
        f"class-II: flow = {1e3 * root(lambda q: head(q) - 35, 1e-3, 0.1):.3f} L/s",
        f"class-III: links.narrow.diameter = {1e3 * root(lambda d: head(0.008, d) - 22, 0.03, 0.1):.2f} mm",
    ]


def turbine() -> list[str]:
    head = 60 - loss(0.25, bore(12), 400, k=0.5) - loss(0.25, bore(16), 10) - velocity_head(0.25, bore(16))
    return [f"turbine_head = {head:.2f} m", f"turbine_power = {0.85e-3 * WATER.density * G * 0.25 * head:.1f} kW"]


def parallel_branches() -> list[str]:
    def flows(head: float) -> tuple[float, float]:
        return (root(lambda q: loss(q, bore(2), 0, 16, 7.5) - head, 1e-4, 1),
                root(lambda q: loss(q, bore(1.25), 6, 400) - head, 1e-4, 1))

    head = root(lambda h: sum(flows(h)) - 380 / 60e3, 0.5, 50)
    return [
        f"links.exchanger.flow = {60e3 * flows(head)[0]:.1f} L/min",
        f"links.bypass.flow = {60e3 * flows(head)[1]:.1f} L/min",
        f"nodes.inlet.pressure = {100 + head / WATER.head(1e3):.1f} kPa",
        f"given-drop: flow = {60e3 * sum(flows(WATER.head(0.5e5))):.1f} L/min",
    ]


def two_loops() -> list[str]:
    pipes = {"AB": (0.3, 500), "BC": (0.25, 500), "AD": (0.25, 400), "BE": (0.25, 400), "CF": (0.2, 400),
             "DE": (0.2, 500), "EF": (0.2, 500)}
    r = {name: 0.02 * length / d * velocity_head(1, d) for name, (d, length) in pipes.items()}
    flow = {"AB": 0.080, "BC": 0.040, "AD": 0.050, "BE": 0.020, "CF": 0.010, "DE": 0.035, "EF": 0.030}
    loops = [{"AB": 1, "BE": 1, "DE": -1, "AD": -1}, {"BC": 1, "CF": 1, "EF": -1, "BE": -1}]
    lines = []
    for iteration in range(100):
        corrections = [-sum(way * r[p] * flow[p] * abs(flow[p]) for p, way in loop.items())
                       / sum(2 * r[p] * abs(flow[p]) for p in loop) for loop in loops]
        for number, (loop, correction) in enumerate(zip(loops, corrections)):
            if iteration < 2:
                lines.append(f"hardy_cross.{iteration + 1}.{number + 1}.correction = {1e3 * correction:.4f} L/s")
            for name, way in loop.items():
                flow[name] += way * correction
    return lines + [f"links.{name}.flow = {1e3 * flow[name]:.2f} L/s" for name in ("AB", "BE", "EF")]


def cooling_water() -> list[str]:
    normal = Cooling()

    def tripped(second: float) -> Cooling:
        return replace(normal, pumps=1, flows=(260 / HOUR, second))

    def slowed(speed: float) -> Cooling:
        return replace(normal, speed=speed, flows=(120 / HOUR, 180 / HOUR))

    def answers(case: str, plant: Cooling) -> list[str]:
        return [
            f"{case}nodes.header.pressure = {plant.header_barg():.3f} bar",
            f"{case}links.FV-1.opening = {opening(plant.flows[0], plant.valve_head(0), 400):.3f}",
            f"{case}pumps.P-1A.npsh_margin = {plant.npsh_margin():.2f} m",
        ]

    trip = tripped(root(lambda q: tripped(q).valve_head(1) - valve_loss(q, 250), 0.01, 0.05))
    turndown = slowed(root(lambda s: slowed(s).header_barg() - 2.5, 0.6, 1))
    extended = replace(normal, side_stream=30 / HOUR)
    spare = extended.outlet() - 12 - extended.water.head(2e5)
    hole = root(lambda d: orifice_loss(30 / HOUR, d, 0.08) - spare, 0.01, 0.07)
    return [
        *answers("", normal),
        *answers("trip: ", trip),
        f"trip: links.FV-2.flow = {HOUR * trip.flows[1]:.1f} m3/h",
        *answers("fouled: ", replace(normal, first_drop=1.4e5)),
        *answers("summer: ", replace(normal, water=Water(991.43663, 6.289195e-4, 8209.56), basin=0.5)),
        *answers("turndown: ", turndown),
        f"turndown: links.P-1B.speed = {turndown.speed:.3f}",
        *answers("extended: ", extended),
        f"extended: found.orifices.RO-3.bore.value = {1e3 * hole:.1f} mm",
    ]


def chilled_water_building() -> list[str]:
    plant = chilled_water()
    names = {run: run.replace("coil", "run").replace(" ", "-") for run in plant.sizes}
    return [
        *(f"sizes.{names[run]}.size = {size}" for run, size in plant.sizes.items()),
        f"balancing.index_terminal = floor-{plant.index}",
        f"balancing.least_head = {plant.head:.2f} m",
        f"links.pump.speed = {plant.speed:.3f}",
        *(f"balancing.terminals.floor-{i}.kv = {kv:.1f}" for i, kv in enumerate(plant.kv, 1)),
        f"half-load: links.pump.speed = {plant.part_speed:.3f}",
        *(f"half-load: links.valve-{i}.opening = {share:.3f}" for i, share in enumerate(plant.openings, 1)),
    ]


def heavy_oil() -> list[str]:
    """Hagen-Poiseuille pipes, Wilson's slip, and API 520 for the relief valve at full lift."""
    density, area, swept = 960, 200e-6, 12 / HOUR / 0.92

    def answers(case: str, viscosity: float, blocked: bool = False) -> list[str]:
        def resistance(nps: float, length: float) -> float:
            return 128 * viscosity * length / (pi * bore(nps) ** 4)

        def full_lift_drop(flow: float) -> float:
            reynolds = density * flow / area * sqrt(4 * area / pi) / viscosity
            return density / 2 * (flow / (0.65 * float(API520_Kv(reynolds)) * area)) ** 2

        def relieved(drop: float) -> float:
            at_full_lift = root(lambda q: full_lift_drop(q) - max(drop, 11e5), 1e-6, 1)
            return at_full_lift * min(1, max(0, drop - 10e5) / 1e5)

        def delivered(outlet: float) -> float:
            return 0 if blocked else (outlet - 2e5 - density * G * 8) / resistance(2.5, 220)

        def pumped(outlet: float) -> float:
            slip = 0.08 * swept * 0.2 / viscosity / 12e5
            return (swept - slip * (outlet - tank)) / (1 + slip * resistance(4, 8))

        tank = density * G * 3
        outlet = root(lambda p: pumped(p) - delivered(p) - relieved(p - tank), 3e5, 50e5)
        return [
            f"{case}nodes.outlet.pressure = {outlet / 1e5:.2f} bar",
            f"{case}links.P-1.flow = {HOUR * pumped(outlet):.2f} m3/h",
            f"{case}links.PSV-1.flow = {HOUR * relieved(outlet - tank):.2f} m3/h",
        ]

    return answers("", 0.3) + answers("cold: ", 0.9) + answers("blocked: ", 0.3, blocked=True)


def sprinkler_grid() -> list[str]:
    """Hazen-Williams as h = 10.67 L Q^1.852 / (C^1.852 D^4.871), and the main by NFPA 291."""
    weight = 999.10263 * G
    pipes = [("street", "W1", 3.0, 45.0)]
    pipes += [(f"{side}{row}", f"{side}{row + 1}", nps, 3.5) for side, nps in (("W", 2.5), ("E", 2)) for row in (1, 2)]
    for row in (1, 2, 3):
        line = [f"W{row}", f"S{row}1", f"S{row}2", f"S{row}3", f"E{row}"]
        pipes += [(a, b, 1.5 if row == 1 else 1.25, length) for a, b, length in zip(line, line[1:], (24, 3, 3, 6))]
    nodes = sorted({pipe[1] for pipe in pipes})

    def sprays(street: float) -> dict[str, float]:
        """In L/min, at a pressure in the street in bar."""
        def spray(head: float) -> float:
            return 80 * sqrt(abs(head - 6) * weight / 1e5)

        def residuals(x: list[float]) -> list[float]:
            head = {"street": street * 1e5 / weight, **dict(zip(nodes, x))}
            flows = list(zip(pipes, x[len(nodes):]))
            return [head[a] - head[b] - 10.67 * length * q / 60e3 * abs(q / 60e3) ** 0.852 / 120**1.852
                    / bore(nps) ** 4.871 for (a, b, nps, length), q in flows] + [
                sum(q * ((b == node) - (a == node)) for (a, b, _, _), q in flows)
                - (spray(head[node]) if node[0] == "S" else 0) for node in nodes]

        heads = fsolve(residuals, [20.0] * len(nodes) + [100.0] * len(pipes), xtol=1e-12)
        return {node: spray(head) for node, head in zip(nodes, heads) if node[0] == "S"}

    def available(street: float) -> float:
        return float(2500 * ((4.5 - street) / 1.3) ** (1 / 1.85))

    supplied = root(lambda p: sum(sprays(p).values()) - available(p), 2, 4.4)
    needed = root(lambda p: min(sprays(p).values()) - 90, 2, 6)
    worst = min(sprays(needed), key=lambda node: sprays(needed)[node])
    return [
        f"nodes.street.pressure = {supplied:.3f} bar",
        f"links.riser.flow = {available(supplied):.0f} L/min",
        f"demand: nodes.{worst}.demand = 90.00 L/min",
        f"demand: nodes.street.pressure = {needed:.3f} bar",
        f"demand: nodes.hydrant.demand = {available(needed) - sum(sprays(needed).values()):.0f} L/min",
    ]


def gas_line() -> list[str]:
    def surplus(flow: float, inlet: float, outlet: float, diameter: float = bore(2)) -> float:
        friction = Colebrook(4 * flow / (pi * diameter * 1.82e-5), ROUGHNESS / diameter)
        density = inlet * 0.02896 / (8.314462618 * 293.15)
        return float(isothermal_gas(density, friction, P1=inlet, P2=outlet, L=600, D=diameter)) - flow

    flow = 1000 / HOUR
    return [
        f"outlet_pressure = {root(lambda p: surplus(flow, 8e5, p), 4e5, 7.99e5) / 1e3:.1f} kPa",
        f"capacity: mass_flow = {HOUR * root(lambda m: surplus(m, 8e5, 5e5), 0.01, 5):.0f} kg/h",
        f"supply: inlet_pressure = {root(lambda p: surplus(flow, p, 5e5), 5.1e5, 20e5) / 1e3:.1f} kPa",
        f"bore: diameter = {1e3 * root(lambda d: surplus(flow, 8e5, 7.5e5, d), 0.03, 0.3):.2f} mm",
    ]


def sludge_main() -> list[str]:
    rows = (Path(__file__).parents[2] / "examples/systems/sludge-readings.csv").read_text("utf-8").splitlines()[2:]
    readings = [[float(cell) for cell in row.split(",")] for row in rows]
    fit = least_squares(lambda p: [(p[0] + p[1] * rate ** p[2]) / stress - 1 for rate, stress in readings], [8, 1, 0.6])
    yields, consistency, index = map(float, fit.x)
    weight, viscous_k = 1030 * G, 8 * 800 + 2 * 300

    def wall_stress(flow: float, diameter: float) -> float:
        def carried(wall: float) -> float:
            moment = quad(lambda s: s * s * ((s - yields) / consistency) ** (1 / index), yields, wall)[0]
            return float(pi * (diameter / 2 / wall) ** 3 * moment)

        return root(lambda wall: carried(wall) - flow, yields, 500)

    def head(flow: float) -> float:
        stress = wall_stress(flow, bore(6))
        reynolds = 16 * weight * velocity_head(flow, bore(6)) / stress
        k = 8 * Darby3K(6, reynolds, "Elbow, 90°, threaded, long radius, (r/D = 1.5)")
        k += 2 * Darby3K(6, reynolds, "Valve, Gate valve, standard, β = 1")
        walls = 4 * (stress * 900 / bore(6) + wall_stress(flow, bore(8)) * 5 / bore(8))
        return float(12 + walls / weight + k * velocity_head(flow, bore(6)))

    flow = 40 / HOUR
    assert 4 * wall_stress(flow, bore(6)) / bore(6) < 600 < 4 * wall_stress(flow, bore(5)) / bore(5)
    restart = yields * (4 * 900 / bore(6) + 4 * 5 / bore(8) + viscous_k / 16)
    delivered = root(lambda q: flow / 0.92 * (1 - 0.08 * weight * head(q) / 8e5) - q, flow / 2, 2 * flow)
    return [
        f"links.main.diameter = {1e3 * bore(6):.2f} mm",
        f"links.main.wall_stress = {wall_stress(flow, bore(6)) / 1e3:.5f} kPa",
        f"pump_head = {head(flow):.2f} m",
        f"restart_pressure = {restart / 1e5:.3f} bar",
        f"restart_head = {12 + restart / weight:.2f} m",
        f"chosen-pump: flow = {HOUR * delivered:.2f} m3/h",
    ]


if __name__ == "__main__":
    for name, job in {"series-line": series_line, "turbine": turbine, "parallel-branches": parallel_branches,
                      "two-loops": two_loops, "cooling-water": cooling_water, "chilled-water": chilled_water_building,
                      "heavy-oil": heavy_oil, "sprinkler-grid": sprinkler_grid, "gas-line": gas_line,
                      "sludge-main": sludge_main}.items():
        path = Path(__file__).parents[2] / "examples" / "systems" / f"{name}.toml"
        system = path.read_text("utf-8").split(HEADING)[0]
        path.write_text(system + HEADING + "".join(f"#   {line}\n" for line in job()), "utf-8")
