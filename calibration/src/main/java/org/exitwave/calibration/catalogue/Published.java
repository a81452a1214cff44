package org.exitwave.calibration.catalogue;

import java.net.URI;
import java.util.List;

/** A published file, with the addresses to try in order and the checksum that it must have. */
public record Published(String name, String fileName, String sha256, List<URI> addresses) {
    private static final String ONS =
            "https://www.ons.gov.uk/file?uri=/peoplepopulationandcommunity/birthsdeathsandmarriages/"
                    + "deaths/datasets/weeklyprovisionalfiguresondeathsregisteredinenglandandwales/2020/";
    private static final String GITHUB = "https://raw.githubusercontent.com/";

    public static final List<Published> CATALOGUE = List.of(
            ons(
                    18,
                    "9865ba76f4ec7461058973258793f22f085446d5",
                    "53dd3d6a3cc7c9e5893f2e646915ea9d0b3a4ececac9d5c0795979fddffa01db"),
            ons(
                    25,
                    "9865ba76f4ec7461058973258793f22f085446d5",
                    "efae2ae2217c1fc57e9e2f2c5a128ac2c4b9a4b5495166dd3f961d0ad611ec0c"),
            ons(
                    37,
                    "5105f80d9c79aa445ec13f49a26c779d43556d61",
                    "0deb31a833c554edb9833f0adf778eb2670a8529be3b5368d24c441d88b0e4ee"),
            copy(
                    "dashboard-london-2023",
                    "dashboard_deaths_on_certificate_london_2023-03-23.csv",
                    "ec7620461b13a9f4adbf416d78b5d352a32445d0acb6a9f95892c42e62c5d3f0",
                    "yteunicelo/Compound-temps-covid-mortality-paper/a8e07ecc573b9d220f3ec3f087f29f4730d1c35c/data/covid_deaths_on_cert_data_London_2023-Mar-23.csv"),
            copy(
                    "dashboard-nations-2020",
                    "dashboard_api_nations_2020-09-22.json",
                    "034063956089b1657052e0bc8f25431d3774a49ea06fee4c86575335aadddf9d",
                    "theosanderson/covid_uk_data_timestamped/6240966a7d9e49856f641a0a7100ab5f1f81d321/sex/2020-09-22.json"),
            copy(
                    "nhs-england-2020-04",
                    "nhs_england_total_announced_deaths_2020-04-23.xlsx",
                    "e3fedf8024c34b46d86cc93ddfef4692bcb3427b9e67561007357281558d3348",
                    "miqdadasaria/nhs_covid_deaths/7f2a79787214b47373918e9cf174973e2e23bb3c/data/nhs_deaths.xlsx"),
            copy(
                    "ecdc-2020-04",
                    "ecdc_worldwide_2020-04-24.csv",
                    "28773744e1ba5b5f5abc39cf7d02da3d7d0b8d5bb5123b93b7e9e06c32274b66",
                    "ImperialCollegeLondon/covid19model/2a7762b5753ee5f5ff36c6a81f5cd96292764d00/data/COVID-19-up-to-date.csv"));

    private static Published ons(int week, String commit, String sha256) {
        String file = "publishedweek" + week + "2020.xlsx";
        URI pinned = URI.create(GITHUB + "kzkedzierska/COVID-19_England_Wales/" + commit + "/data/2020/" + file);
        return new Published("ons-2020-week" + week, file, sha256, List.of(URI.create(ONS + file), pinned));
    }

    private static Published copy(String name, String fileName, String sha256, String githubPath) {
        return new Published(name, fileName, sha256, List.of(URI.create(GITHUB + githubPath)));
    }
}
