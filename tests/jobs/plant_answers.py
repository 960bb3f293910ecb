#!/usr/bin/env python3
"""Works the boiler feed, run-around and lime ring of examples/systems by hand, and writes the answers into them.

Needs fluids 1.3.1, ht 1.2.0, CoolProp and SciPy.
"""

from math import exp, log10, pi, sqrt
from pathlib import Path

from answers import root
from CoolProp.CoolProp import PropsSI
from expected import HOUR, ROUGHNESS, G, Water, bore, opening, pump_head, velocity_head
from fluids import Colebrook
from fluids.fittings import Darby3K
from ht import effectiveness_from_NTU
from scipy.integrate import quad
from scipy.optimize import fsolve

HEADING = "\n# Answers, by tests/jobs/plant_answers.py:\n"
AIR = 101325


def loss(liquid: Water, flow: float, nps: float, length: float, l_over_d: float = 0, k: float = 0) -> float:
    """In commercial steel. `l_over_d` is that of the fittings, by Crane."""
    diameter = bore(nps)
    friction = float(Colebrook(4 * flow * liquid.density / (pi * diameter * liquid.viscosity), ROUGHNESS / diameter))
    fully_rough = 0.25 / log10(ROUGHNESS / diameter / 3.7) ** 2
    return (friction * length / diameter + fully_rough * l_over_d + k) * velocity_head(flow, diameter)


def boiler_feed() -> list[str]:
    boiling = AIR + 0.2e5
    water = Water(PropsSI("D", "P", boiling, "Q", 0, "Water"), PropsSI("V", "P", boiling, "Q", 0, "Water"), boiling)

    def suction(flow: float, barg: float) -> float:
        return 9 + water.head(1e5 * barg) - loss(water, flow, 4, 14, 98, 3)

    def discharge(flow: float, barg: float) -> float:
        return suction(flow, barg) + pump_head([(0, 310), (30, 283), (50, 235)], HOUR * flow, 1)

    def spare(hole: float, leak: float, feed: float, barg: float = 0.2) -> float:
        """The head over the vapour pressure in the vena contracta, with its area and the loss up to it by
        Rennels and Hudson. That is a discharge coefficient of 0.598; the equation of ISO 5167 gives 0.605."""
        beta = hole / 0.0409
        jet = 1 + 0.622 * (1 - 0.215 * beta**2 - 0.785 * beta**5)
        before = discharge(leak + feed, barg) - loss(water, leak, 1.5, 20, 120) - 9 + water.head(AIR - boiling)
        return before - ((1 + 0.0696 * (1 - beta**5)) * jet**2 - beta**4) * velocity_head(leak, hole)

    hole = root(lambda d: spare(d, 10 / HOUR, 0), 0.004, 0.02)
    lines = [f"found.orifices.RO-1.bore.value = {1e3 * hole:.2f} mm", "shut: pumps.P-1.flow = 10.000 m3/h"]
    for case, tonnes, barg in (("", 28, 0.2), ("low-load: ", 8, 0.2), ("pressure-decay: ", 28, 0)):
        feed = 1e3 * tonnes / HOUR / water.density
        leak = root(lambda q: spare(hole, q, feed, barg), 1e-3, 5e-3)
        drum = 12 + water.head(20e5)
        across = discharge(feed + leak, barg) - loss(water, feed, 3, 35, 228) - loss(water, feed, 3, 25, 430, 1) - drum
        npsh = suction(feed + leak, barg) - 0.5 + water.head(AIR - boiling)
        lines += [f"{case}links.RO-1.flow = {HOUR * leak:.2f} m3/h", f"{case}pumps.P-1.npsh_available = {npsh:.2f} m",
                  f"{case}links.LV-1.opening = {opening(feed, across, 25):.3f}"]
    return lines


def run_around() -> list[str]:
    def glycol(name: str, temperature: float) -> float:
        return float(PropsSI(name, "T", temperature, "P", 3e5, "INCOMP::MEG-30%"))

    def air(name: str, temperature: float) -> float:
        return float(PropsSI(name, "T", temperature, "P", AIR, "Air"))

    room = 295.15
    exhaust = 16000 / HOUR * air("D", room) * air("C", room)

    def state(outdoors: float, speed: float) -> tuple[float, float, float, float, float]:
        """The mass flow, the cold and the warm leg, the heat, and the fresh air after its coil."""
        fresh = 5.3 * air("C", outdoors)

        def heat(mass: float, cold: float, warm: float) -> float:
            return mass * float(quad(lambda t: glycol("C", t), cold, warm)[0])

        def misses(unknowns: list[float]) -> list[float]:
            mass, cold, warm = unknowns
            carried = heat(mass, cold, warm)

            def passed(stream: float, span: float) -> float:
                least, most = sorted((stream, carried / (warm - cold)))
                return float(effectiveness_from_NTU(14e3 / least, least / most, "counterflow")) * least * span

            up, mean, down = (Water(glycol("D", t), glycol("V", t), 0) for t in (cold, (cold + warm) / 2, warm))
            lift = up.density * pump_head([(0, 20), (6, 16.4), (10, 10)], HOUR * mass / up.density, speed)
            pipes = sum(leg.density * loss(leg, mass / leg.density, 1.5, 45, 240) for leg in (up, down))
            coils = 2 * mean.density * 4.5 * (HOUR * mass / mean.density / 5.5) ** 2
            return [(lift - pipes - coils - 12 * (up.density - down.density)) / 1e3,
                    (passed(exhaust, room - cold) - carried) / 1e3, (passed(fresh, warm - outdoors) - carried) / 1e3]

        mass, cold, warm = fsolve(misses, [1.7 * speed, 0.75 * outdoors + 0.25 * room, 0.25 * outdoors + 0.75 * room])
        return mass, cold, warm, heat(mass, cold, warm), outdoors + heat(mass, cold, warm) / fresh

    lines = []
    for case, outdoors in (("", 263.15), ("mild: ", 283.15)):
        mass, cold, warm, duty, supplied = state(outdoors, 1)
        lines += [f"{case}links.up.mass_flow = {mass:.3f} kg/s", f"{case}nodes.pumped.temperature = {cold:.2f} K",
                  f"{case}nodes.warm.temperature = {warm:.2f} K", f"{case}exchangers.supply.duty = {duty / 1e3:.1f} kW",
                  f"{case}exchangers.supply.stream_outlet_temperature = {supplied:.2f} K"]
    return [*lines, f"held: links.P-1.speed = {root(lambda s: state(283.15, s)[4] - 288.65, 0.35, 0.8):.3f}"]


def lime_ring() -> list[str]:
    diameter = bore(3)

    def ring(case: str, density: float, yield_stress: float, viscosity: float, dosing: float) -> list[str]:
        def slurry_loss(flow: float, length: float, elbows: int) -> float:
            """Buckingham and Reiner's laminar friction, blended as Darby, Mun and Boger do."""
            velocity = flow / (pi / 4 * diameter**2)
            stress = root(lambda wall: wall * (1 - 4 / 3 * yield_stress / wall + (yield_stress / wall) ** 4 / 3)
                          - 8 * viscosity * velocity / diameter, yield_stress, 1e3)
            reynolds = density * velocity * diameter / viscosity
            hedstrom = density * yield_stress * (diameter / viscosity) ** 2
            laminar = 2 * stress / (density * velocity**2)
            turbulent = 10 ** (-1.47 * (1 + 0.146 * exp(-2.9e-5 * hedstrom))) * reynolds**-0.193
            blend = 1.7 + 40000 / reynolds
            fanning = laminar * (1 + (turbulent / laminar) ** blend) ** (1 / blend)
            elbow = float(Darby3K(NPS=3, Re=16 / laminar, K1=800, Ki=0.071, Kd=4.2))
            return float(4 * fanning * length / diameter + elbows * elbow) * velocity_head(flow, diameter)

        def heads(flow: float) -> list[float]:
            """At A, B, C and the valve."""
            along = [2.5 - slurry_loss(flow, 3, 1) + pump_head([(0, 20), (30, 15.5), (50, 7.5)], HOUR * flow, 1)]
            for drawn, length, elbows in ((0, 60, 4), (2, 40, 2), (5, 30, 2), (6.5, 90, 4)):
                along.append(along[-1] - slurry_loss(flow - dosing * drawn / HOUR, length, elbows))
            return along[1:]

        held = 0.85e5 / (density * G)
        flow = root(lambda q: heads(q)[-1] - held, (6.5 * dosing + 2) / HOUR, 50 / HOUR)
        back = flow - 6.5 * dosing / HOUR
        capacity = HOUR * back / sqrt((held - 2.5) * 999.1 * G / 1e5)
        return [f"{case}pumps.P-1.flow = {HOUR * flow:.2f} m3/h",
                f"{case}links.return.velocity = {back / (pi / 4 * diameter**2):.3f} m/s",
                f"{case}nodes.C.pressure = {(heads(flow)[2] - 4) * density * G / 1e5:.3f} bar",
                f"{case}links.PCV-1.opening = {capacity / 80:.3f}"]

    return [*ring("", 1170, 2, 0.012, 1), *ring("no-dosing: ", 1170, 2, 0.012, 0), *ring("peak: ", 1170, 2, 0.012, 2),
            *ring("thick: ", 1230, 8, 0.03, 1)]


if __name__ == "__main__":
    for job in (boiler_feed, run_around, lime_ring):
        path = Path(__file__).resolve().parents[2] / "examples" / "systems" / f"{job.__name__.replace('_', '-')}.toml"
        text = path.read_text("utf-8").partition(HEADING)[0]
        path.write_text(text + HEADING + "".join(f"#   {line}\n" for line in job()), "utf-8")
