"""The figures that tests/cli/surge_test.cpp expects of the water hammer examples.

One pipe by the method of characteristics, with vapour cavities and Colebrook's friction at the flow
of the moment. It shares nothing with the library. Needs numpy, scipy, fluids and CoolProp.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from CoolProp.CoolProp import PropsSI
from fluids import Clamond  # solves Colebrook's equation
from numpy.typing import NDArray
from scipy.optimize import brentq

Array: TypeAlias = NDArray[np.float64]
End = Callable[[float, float, float], float]  # the flow at a time, given its characteristic's C and B

G, AIR = 9.80665, 101325.0
RHO, MU, SOUND = (PropsSI(name, "T", 288.15, "P", AIR, "Water") for name in "DVA")
VAPOUR = (PropsSI("P", "T", 288.15, "Q", 0, "Water") - AIR) / (RHO * G)


@dataclass
class Main:
    bore: float
    wall: float
    modulus: float
    poisson: float
    roughness: float
    profile: list[tuple[float, float]]
    reaches: int = 80
    k: float = 0  # of its fittings

    def __post_init__(self) -> None:
        self.length = self.profile[-1][0]
        self.area = math.pi * self.bore**2 / 4
        give = (1 - self.poisson**2) * RHO * SOUND**2 * self.bore / (self.modulus * self.wall)
        self.wave: float = SOUND / math.sqrt(1 + give)
        self.step = self.length / self.reaches / self.wave
        self.reynolds = np.geomspace(4000, 1e7, 400)
        self.factors = [Clamond(re, self.roughness / self.bore) for re in self.reynolds]

    def resistance(self, flow: Array | float) -> Array:
        """The whole pipe's loss over its flow."""
        speed = np.abs(flow) / self.area
        factor = np.interp(speed * self.bore * RHO / MU, self.reynolds, self.factors)
        return np.asarray((factor * self.length / self.bore + self.k) * speed / (2 * G * self.area))

    def run(self, head: float, flow: float, inlet: End, outlet: End, duration: float) -> tuple[float, float]:
        """The highest and lowest pressure anywhere, in kPa, from a steady head at the inlet."""
        x = np.linspace(0, self.length, self.reaches + 1)
        z = np.interp(x, *zip(*self.profile))
        h: Array = head - self.resistance(flow) * flow * x / self.length
        q_in, q_out, cavity = np.full_like(h, flow), np.full_like(h, flow), np.zeros(self.reaches - 1)
        b, high, low = self.wave / (G * self.area), -math.inf, math.inf
        for n in range(1, round(duration / self.step)):
            cp, bp = h[:-1] + b * q_out[:-1], b + self.resistance(q_out[:-1]) / self.reaches
            cm, bm = h[1:] - b * q_in[1:], b + self.resistance(q_in[1:]) / self.reaches
            full = (cp[:-1] * bm[1:] + cm[1:] * bp[:-1]) / (bp[:-1] + bm[1:])
            boil = z[1:-1] + VAPOUR
            cavity = np.maximum(cavity + self.step * ((boil - cm[1:]) / bm[1:] - (cp[:-1] - boil) / bp[:-1]), 0)
            h[1:-1] = np.where(cavity > 0, boil, np.maximum(full, boil))
            q_in[1:-1], q_out[1:-1] = (cp[:-1] - h[1:-1]) / bp[:-1], (h[1:-1] - cm[1:]) / bm[1:]
            q_out[0], q_in[-1] = inlet(n * self.step, cm[0], bm[0]), outlet(n * self.step, cp[-1], bp[-1])
            h[0], h[-1] = cm[0] + bm[0] * q_out[0], cp[-1] - bp[-1] * q_in[-1]
            high, low = max(high, (h - z).max()), min(low, (h - z).min())
        return float(high * RHO * G / 1000), float(low * RHO * G / 1000)


def rising_main(gas: float) -> tuple[float, float, float]:
    """The highest and lowest pressure and the most gas, with that much gas to start with."""
    main = Main(0.326 - 2 * (0.0072 + 0.003), 0.0072, 170e9, 0.27, 0.12e-3,
                [(0, 0), (600, 8), (1500, 26), (1950, 30), (2400, 50)])
    flow = brentq(lambda q: 2 + 90 - 900 * q * q - 55 - main.resistance(q) * q, 0.01, 0.3)
    head = 92 - 900 * flow**2
    speed, pumped, volume, drawn, most = 1.0, flow, gas, 0.0, gas
    dt, spin = main.step, 3.0 * (1480 * math.pi / 30) ** 2

    def station(_: float, c: float, b: float) -> float:
        nonlocal speed, pumped, volume, drawn, most

        def pump(h: float) -> tuple[float, float]:
            """Its flow and speed at the end of the step, by the trapezoidal rule."""
            now, q = speed, pumped
            for _ in range(6):
                torques = sum(55e3 * s * s + 500e3 * s * f for s, f in ((speed, pumped), (now, q)))
                now = speed - dt * torques / (2 * spin)
                q = math.sqrt(max(2 + 90 * now * now - h, 0) / 900)
            return q, now

        def surplus(h: float) -> float:
            out = (h - c) / b - pump(h)[0]
            if gas == 0:
                return -out
            held = max(volume + dt * (drawn + out) / 2, 1e-9)
            absolute = (head + AIR / (RHO * G)) * (gas / held) ** 1.2
            return float(absolute - AIR / (RHO * G) - (100 if out > 0 else 4000) * out * abs(out) - h)

        h = brentq(surplus, -500, 1000)
        pumped, speed = pump(h)
        out = (h - c) / b - pumped
        volume, drawn = volume + dt * (drawn + out) / 2, out
        most = max(most, volume)
        return float((h - c) / b)

    return *main.run(head, flow, station, lambda _, c, b: (c - 55) / b, 90), float(most)


def gravity_main(table: list[tuple[float, float]]) -> tuple[float, float]:
    main = Main(0.4064 - 2 * 0.00792, 0.00792, 200e9, 0.29, 0.046e-3, [(0, 115), (1200, 80), (2600, 62), (4000, 20)])
    wide = (1500 / 3600) ** 2 * 999.1 * G / 1e5  # flow squared for each metre of head

    def valve(time: float, c: float, b: float) -> float:
        k = wide * float(np.interp(time, *zip(*table))) ** 2
        return math.copysign(math.sqrt((k * b / 2) ** 2 + k * abs(c - 80)) - k * b / 2, c - 80)

    flow = brentq(lambda q: 120 - 80 - main.resistance(q) * q - q * q / wide, 0.01, 1)
    return main.run(120, flow, lambda _, c, b: (120 - c) / b, valve, table[-1][0] + 40)


class Borehole:
    """The steel column has a grid of its own, on the step of the main, and never boils."""

    def __init__(self) -> None:
        self.main = Main(0.18 - 2 * 0.0164, 0.0164, 1.1e9, 0.45, 1.5e-6,
                         [(0, 0), (1400, 32), (1800, 15), (2200, 25), (2400, 34)], reaches=492)
        crane = (-2 * math.log10(0.046e-3 / 0.10226 / 3.7)) ** -2
        self.column = Main(0.10226, 0.00602, 200e9, 0.29, 0.046e-3, [(0, -70), (70, 0)], 4, 130 * crane)
        assert abs(self.column.step / self.main.step - 1) < 0.005
        self.curve = 0.011 * 3600**2
        self.flow = float(brentq(lambda q: 140 - self.curve * q * q - 45 - 38
                                 - (self.main.resistance(q) + self.column.resistance(q)) * q, 0.001, 0.03))
        self.wellhead = float(38 + self.main.resistance(self.flow) * self.flow)

    def trip(self, gas: float) -> tuple[float, float, float]:
        """The highest pressure in the column and the lowest in the main, and the most gas."""
        dt, spin = self.main.step, 0.08 * (2900 * math.pi / 30) ** 2
        wide = self.column.wave / (G * self.column.area)
        heads = np.linspace(95 - self.curve * self.flow**2, self.wellhead, 5)
        flows = np.full(5, self.flow)
        speed, volume, drawn, most, high = 1.0, gas, 0.0, gas, 0.0

        def pump(c: float, b: float) -> tuple[float, float]:
            now, q = speed, flows[0]
            for _ in range(6):
                torques = sum(12e3 * s * s + 13e3 * 45 * s * f for s, f in ((speed, flows[0]), (now, q)))
                now = speed - dt * torques / (2 * spin)
                q = (math.sqrt(b * b + 4 * self.curve * max(140 * now * now - 45 - c, 0)) - b) / (2 * self.curve)
            return q, now

        def wellhead(_: float, c: float, b: float) -> float:
            nonlocal speed, volume, drawn, most, high
            resist = wide + self.column.resistance(flows) / 4
            cp, bp, cm, bm = (heads + wide * flows)[:-1], resist[:-1], (heads - wide * flows)[1:], resist[1:]

            def outflow(h: float) -> float:
                return float((h - c) / b - (cp[-1] - h) / bp[-1])

            def surplus(h: float) -> float:
                out = outflow(h)
                if gas == 0:
                    return -out
                held = max(volume + dt * (drawn + out) / 2, 1e-9)
                absolute = (self.wellhead + AIR / (RHO * G)) * (gas / held) ** 1.2
                return float(absolute - AIR / (RHO * G) + 20 * 60**2 * min(out, 0) ** 2 - h)

            flows[0], speed = pump(cm[0], bm[0])
            flows[1:-1] = (cp[:-1] - cm[1:]) / (bp[:-1] + bm[1:])
            heads[:-1], heads[-1] = cm + bm * flows[:-1], brentq(surplus, -500, 1000)
            flows[-1] = (cp[-1] - heads[-1]) / bp[-1]
            volume, drawn = volume + dt * (drawn + outflow(heads[-1])) / 2, outflow(heads[-1])
            most, high = max(most, volume), max(high, heads[0] + 70)
            return float((heads[-1] - c) / b)

        low = self.main.run(self.wellhead, self.flow, wellhead, lambda _, c, b: (c - 38) / b, 35)[1]
        return float(high * RHO * G / 1000), low, float(most)


def two_stage(duration: float) -> list[tuple[float, float]]:
    return [(0, 1), (0.2 * duration, 0.25), (duration, 0)]


if __name__ == "__main__":
    print("rising main, bare:", rising_main(0))
    vessel = brentq(lambda gas: rising_main(gas)[0] - 1000, 0.3, 2, xtol=1e-3)
    print("the gas that keeps it within 10 bar:", vessel, rising_main(vessel))
    print("gravity main, even:", gravity_main([(0, 1), (60, 0)]))
    print("in two stages:", gravity_main(two_stage(60)))
    shortest = brentq(lambda time: gravity_main(two_stage(time))[0] - 1400, 20, 60, xtol=0.01)
    print("the shortest within 14 bar:", shortest, gravity_main(two_stage(shortest)))
    well = Borehole()
    print("borehole main, in m3/h and kPa at the wellhead:", well.flow * 3600, well.wellhead * RHO * G / 1000)
    print("NPSH available:", 25 - VAPOUR, "bare:", well.trip(0)[:2])
    vessel = brentq(lambda gas: well.trip(gas)[1] + 30, 0.1, 0.4, xtol=1e-4)
    print("the gas that keeps it above -0.3 bar:", vessel, well.trip(vessel))
