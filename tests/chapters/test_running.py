"""The harness that ties a chapter's prose to its variables must be able to fail."""

import pytest

from tests.chapters.running import Chapter


@pytest.fixture
def page():
    page = Chapter.__new__(Chapter)
    page.prose = "It costs 1,420 or 49. The ratio is 1.17, so we stop."
    return page


@pytest.mark.parametrize("phrase", ["costs 1,420", "or\n49", "49. The", "1.17,", "is 1.17"])
def test_a_phrase_of_the_prose_is_found(page, phrase):
    page.says(phrase)


@pytest.mark.parametrize("phrase", ["or 48", "or 4", "costs 1", "is 1.1", "420 or", "9. The", "17"])
def test_a_wrong_or_partial_number_is_not(page, phrase):
    with pytest.raises(AssertionError, match="does not say"):
        page.says(phrase)
