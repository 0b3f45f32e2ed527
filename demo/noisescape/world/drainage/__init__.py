"""The drainage base: endless land, cut by rivers that run to the sea. See docs/guide/drainage.md.

Routing is chaotic: one wrong last bit can send a river down another valley. So whatever feeds it
uses only arithmetic and square roots, which IEEE 754 makes the same on every machine.
"""
