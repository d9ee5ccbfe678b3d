from tests.support.brute_facilities import PROBLEM


def test_side_by_side_with_greedy_until_the_problem_changes(user):
    user.choose("sample:tight-facilities")
    user.choose("rival:problem:facility-location")
    user.wait(lambda: user.space.rival.outcome)
    user.keys("End")
    left, right = (heading.text for heading in user.window.pictures.headings)
    assert left.startswith("Primal-dual. Cost 30101,") and right.startswith("Greedy. Cost 10302,")
    user.choose("problem:spanning-tree")
    assert not user.window.pictures.second.isVisible()


def test_marking_a_site_solves_again_and_unmarking_it_gives_every_site_back(user):
    user.choose("sample:kruskal")
    user.choose(f"problem:{PROBLEM}")
    everywhere = user.run.vertices
    user.tool("depots")
    user.click("a")
    assert user.run.vertices == ["a"] != everywhere
    user.click("a")
    assert user.run.vertices == everywhere


def test_a_dragged_circle_stops_where_a_site_would_be_overpaid(user):
    user.choose("sample:three-hops")
    user.keys("T")
    game = user.space.activity
    user.click("A", "C")
    assert game.reached("cost") == user.run.cost
    user.press(next(button for button in user.window.coach.buttons if button.text() == "Grow circles"))
    user.drag("p", "r")
    assert game.reached("bound") == 5 and "site A would be overpaid" in game.prompt().text


def test_the_camera_goes_to_the_three_hops_and_back(user):
    user.choose("sample:three-hops")
    user.keys("U")

    def width():
        return user.at("r").x() - user.at("A").x()

    whole = width()
    user.player.seek(user.space.board.step_of("hops"))
    user.settle()
    assert width() > 1.5 * whole
    user.keys("End")
    assert width() == whole
