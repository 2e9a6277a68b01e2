# An invented compound die that cuts a round blank and draws it into a cup, under a blank holder.
press: plant/p2.yaml
jobs:
  - name: cups
    material: DC04
    thickness: 1
    hole: 90  # it equals blank_diameter, so this cut makes the blank
    blank_diameter: 90
    draw_diameter: 50
    draw_depth: 25
    added_force: 18 kN
    hours: 400
